#include "io/text/yaml.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <sstream>

#include "base/heartbeat.hpp"
#include "io/text/no_break_spaces.hpp"
#include "io/text/number_blocks.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostAliasedValues = 2'000'000;
constexpr std::size_t kMostValuesUnderOtherKeys = 200'000;
/// yaml-cpp gives this tag to a scalar in quotes or in a block.
constexpr std::string_view kNotPlainTag = "!";
/// Put after the text. It is a comment, unless a quote was left open.
constexpr std::string_view kEndMark =
    "#\x7f"
    "end";

/// yaml-cpp gives the escapes \_ and \N as single bytes, which are no UTF-8.
std::string with_escapes_mended(const std::string& text) {
  std::string mended;
  int to_follow = 0;
  for (const char c : text) {
    const int leading_ones = std::countl_one(static_cast<unsigned char>(c));
    if (leading_ones == 1 && to_follow == 0) mended += '\xc2';
    to_follow = std::max(leading_ones == 1 ? to_follow - 1 : leading_ones - 1, 0);
    mended += c;
  }
  return mended;
}

/// Builds our tree from the parser's events. yaml-cpp's own tree accepts what we must refuse.
class TreeBuilder final : public YAML::EventHandler {
 public:
  /// A value from a flag has no lines of its own.
  TreeBuilder(Place origin, bool has_lines, std::span<const LongKey> long_keys = {})
      : origin_(std::move(origin)), has_lines_(has_lines), long_keys_(long_keys) {}

  Field root() const { return {root_.value, place(root_.line)}; }
  bool empty() const { return root_.value->kind == Node::Kind::nothing; }
  int line_of(const YAML::Mark& mark) const {
    return has_lines_ ? blocks.line_in_file(mark.line + 1) : 0;
  }
  Place place(int line) const { return {origin_.file, line, origin_.key}; }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add({std::make_shared<const Node>(), 1}, line_of(mark), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& text) override {
    Heartbeat::count(1);
    if (text.find(kEndMark) != std::string::npos)
      fail(line_of(mark), "a quote that opens here is never closed");
    const std::optional<std::string> restored =
        tag == kNotPlainTag ? spaces.restored(mark.pos) : std::nullopt;
    std::string value =
        tag == kBlockTag ? blocks.take(text) : with_escapes_mended(restored ? *restored : text);
    const std::size_t weight = 1 + value.size() / 32;
    add({std::make_shared<const Node>(Node{Node::Kind::scalar, std::move(value)}), weight},
        line_of(mark), anchor);
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) fail(line_of(mark), "found an alias inside its own anchor");
    aliased_ += found->second.weight;
    if (aliased_ > kMostAliasedValues) {
      fail(line_of(mark), fmt::format("aliases repeat more than the limit of {} values",
                                      grouped(kMostAliasedValues)));
    }
    add({found->second.node, found->second.weight, found->second.depth}, line_of(mark),
        YAML::NullAnchor);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Node::Kind::list, line_of(mark), anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Node::Kind::mapping, line_of(mark), anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

  NumberBlocks blocks;
  NoBreakSpaces spaces;

 private:
  struct Value {
    std::shared_ptr<const Node> node;
    std::size_t weight = 0;  ///< its size with every alias written out
    std::size_t depth = 0;
    std::size_t values = 1;  ///< as written, and but for those under a long key
  };
  struct Open {
    Node node;
    int line = 0;
    YAML::anchor_t anchor = YAML::NullAnchor;
    std::size_t weight = 1;
    std::size_t depth = 1;
    std::size_t values = 1;
    const LongKey* long_key = nullptr;
    std::optional<Node::Child> awaits_value{};
    std::set<std::string> keys{};
    std::vector<std::shared_ptr<const Node>> merges{};
  };

  [[noreturn]] void fail(int line, std::string_view problem, std::string_view last_key = "") const {
    Place where = place(line);
    const auto descend = [&](std::string_view key) {
      if (!key.empty()) where.key += (where.key.empty() ? "" : ".") + shortened(key, 60);
    };
    for (const Open& parent : open_) descend(parent.awaits_value ? parent.awaits_value->key : "");
    descend(last_key);
    where.key = shortened(where.key, 120);
    throw InputError(where, problem);
  }

  void refuse_depth(std::size_t depth, int line) const {
    if (depth > kDeepestNesting)
      fail(line, fmt::format("nesting is deeper than the limit of {}", kDeepestNesting));
  }

  void open(Node::Kind kind, int line, YAML::anchor_t anchor) {
    refuse_depth(open_.size() + 1, line);
    const bool keyed = !open_.empty() && open_.back().awaits_value;
    const auto found = std::ranges::find(
        long_keys_, keyed ? lowered(open_.back().awaits_value->key) : "", &LongKey::key);
    const LongKey* inherited = keyed ? open_.back().long_key : nullptr;
    open_.push_back({.node = {kind},
                     .line = line,
                     .anchor = anchor,
                     .long_key = found == long_keys_.end() ? inherited : &*found});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    for (const auto& merged : done.merges) {
      for (const Node::Child& child : merged->children) {
        if (done.keys.insert(lowered(child.key)).second) done.node.children.push_back(child);
      }
    }
    add({std::make_shared<const Node>(std::move(done.node)), done.weight, done.depth,
         done.long_key == nullptr ? done.values : 1},
        done.line, done.anchor);
  }

  void add(const Value& value, int line, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = value;
    if (open_.empty()) return add_document(value, line);
    refuse_depth(open_.size() + value.depth, line);
    Open& parent = open_.back();
    parent.weight += value.weight;
    parent.depth = std::max(parent.depth, value.depth + 1);
    parent.values += value.values;
    if (parent.node.kind == Node::Kind::list) {
      parent.node.children.push_back({"", line, value.node});
    } else if (!parent.awaits_value) {
      add_key(parent, *value.node, line);
    } else {
      Node::Child entry = *std::exchange(parent.awaits_value, std::nullopt);
      entry.value = value.node;
      entry.key == "<<" ? add_merge(parent, entry)
                        : parent.node.children.push_back(std::move(entry));
    }
    refuse_length(line);
  }

  void add_document(const Value& value, int line) {
    if (value.node->kind == Node::Kind::nothing) return;
    if (!empty()) fail(line, "found a second document; expected one in a file");
    root_ = {"", line, value.node};
  }

  void add_key(Open& parent, const Node& key, int line) const {
    if (key.kind != Node::Kind::scalar) fail(line, "found a key that is not a name");
    const std::string name(trimmed(key.text));
    if (name != "<<" && !parent.keys.insert(lowered(name)).second) {
      fail(line, "this key is repeated; expected each key once", name);
    }
    parent.awaits_value = {name, line, nullptr};
  }

  void add_merge(Open& parent, const Node::Child& entry) const {
    const bool several = entry.value->kind == Node::Kind::list;
    for (const Node::Child& merged : several ? entry.value->children : std::vector{entry}) {
      if (merged.value->kind != Node::Kind::mapping)
        fail(entry.line, "expected keys and values to merge", "<<");
      parent.merges.push_back(merged.value);
    }
  }

  /// The document's reader would refuse these too, but only after megabytes of parsing.
  void refuse_length(int line) const {
    const Open& last = open_.back();
    if (last.long_key != nullptr && last.node.children.size() > last.long_key->most_items)
      fail(line, fmt::format("found more than the limit of {} {}",
                             grouped(last.long_key->most_items), last.long_key->key));
    if (last.long_key != nullptr || last.values <= kMostValuesUnderOtherKeys) return;
    std::vector<std::string_view> keys;
    for (const LongKey& known : long_keys_) keys.push_back(known.key);
    const auto keyed = std::find_if(open_.rbegin(), open_.rend(), [](const Open& parent) {
      return parent.awaits_value.has_value();
    });
    fail(keyed == open_.rend() ? last.line : keyed->awaits_value->line,
         fmt::format("found more than the limit of {} here{}",
                     counted(kMostValuesUnderOtherKeys, "value"),
                     keys.empty() ? "" : "; expected so many only under one of: " + joined(keys)));
  }

  Place origin_;
  bool has_lines_;
  std::span<const LongKey> long_keys_;
  Node::Child root_{"", 0, std::make_shared<const Node>()};
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Value> anchors_;
  std::size_t aliased_ = 0;
};

/// yaml-cpp holds every token of a bracket that might yet turn out to be a key, before we see any.
/// So this refuses absurd nesting by a rough count, and marks a document in brackets as no key.
void keep_the_parser_streaming(const TreeBuilder& builder, std::string& text) {
  std::size_t depth = 0;
  YAML::Mark mark;
  for (const char c : text) {
    if (c == '\n') ++mark.line;
    if (c == '[' || c == '{') ++depth;
    if ((c == ']' || c == '}') && depth > 0) --depth;
    if (depth > 100 * kDeepestNesting)
      throw InputError(builder.place(builder.line_of(mark)),
                       fmt::format("nesting is deeper than the limit of {}", kDeepestNesting));
  }
  constexpr std::string_view kBlanks = " \n\u00a0";
  std::size_t start = text.find_first_not_of(kBlanks);
  while (start != std::string::npos && text[start] == '#')
    start = text.find_first_not_of(kBlanks, text.find('\n', start));
  if (start != std::string::npos && text[start] == '{')
    text.insert(text.rfind('\n', start) + 1, "--- ");
}

void parse_into(TreeBuilder& builder, std::string_view whole) {
  std::string text = builder.blocks.cut_out_of(whole);
  if (text.size() > kLargestDocument)
    throw InputError(builder.place(0),
                     "the file is larger than the limit of 64 MiB, beside its blocks of numbers");
  keep_the_parser_streaming(builder, text);
  builder.spaces.blank_out(text);
  text.append(text.ends_with('\n') ? "" : "\n").append(kEndMark).append("\n");
  std::istringstream stream(std::move(text));
  try {
    YAML::Parser parser(stream);
    // yaml-cpp reports empty documents without end when one starts with a stray comma.
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents > 8)
        throw InputError(builder.place(0), "this is not valid YAML: stray text outside a document");
    }
  } catch (const YAML::Exception& error) {
    const std::vector<std::string_view> lines =
        split(stream.view().substr(0, stream.view().rfind(kEndMark)), '\n');
    const auto at = static_cast<std::size_t>(error.mark.line);
    const std::string_view line = at < lines.size() ? lines[at] : "";
    const bool has_tab =
        line.substr(0, line.find_first_not_of(" \t")).find('\t') != std::string_view::npos;
    throw InputError(builder.place(builder.line_of(error.mark)),
                     fmt::format("this is not valid YAML: {}{}{}", as_utf8(error.msg),
                                 trimmed(line).empty() ? "" : ", in " + in_quotes(trimmed(line)),
                                 has_tab ? " (indent with spaces, not tabs)" : ""));
  }
}

}  // namespace

Field parse_yaml(const Source& source, std::span<const LongKey> long_keys) {
  TreeBuilder builder({source.name}, true, long_keys);
  parse_into(builder, source.text);
  if (builder.empty()) throw InputError({source.name}, "the file is empty but for comments");
  return builder.root();
}

Field parse_yaml_value(std::string_view text, const Place& place) {
  const bool is_quoted = text.size() > 1 && text.starts_with('"') && text.ends_with('"');
  if (!text.starts_with('{') && !text.starts_with('[') && !is_quoted) return {text, place};
  TreeBuilder builder(place, false);
  parse_into(builder, text);
  return builder.root();
}

std::string yaml_text(std::string_view text) {
  YAML::Emitter emitter;
  emitter << YAML::DoubleQuoted << std::string(text);
  return emitter.c_str();
}

std::string yaml_number(double value) {
  std::string text = exact(value);
  if (const std::size_t exponent = text.find('e');
      exponent != std::string::npos && text.find('.') == std::string::npos)
    text.insert(exponent, ".0");
  return text;
}

std::string flow_yaml(const Field& value, const SpecialYaml& special) {
  if (value.is_scalar()) {
    const std::string text = lowered(value.text());
    const bool plain =
        !text.empty() && text != "null" && text != "-" &&
        text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.+-") == std::string::npos;
    return plain ? value.text() : yaml_text(value.text());
  }
  std::vector<std::string> parts;
  if (value.is_list()) {
    for (const Field& item : value.items()) parts.push_back(flow_yaml(item, special));
    return fmt::format("[{}]", fmt::join(parts, ", "));
  }
  for (const auto& [key, item] : value.entries()) {
    const std::optional<std::string> own = special ? special(key, item) : std::nullopt;
    parts.push_back(flow_yaml(Field(key, {})) + ": " + (own ? *own : flow_yaml(item, special)));
  }
  return fmt::format("{{{}}}", fmt::join(parts, ", "));
}

std::string indented(std::string_view text, std::string_view margin) {
  std::string result;
  for (const std::string_view line : split(text, '\n')) {
    if (!line.empty()) result.append(margin).append(line).append("\n");
  }
  return result;
}

}  // namespace dronetwin
