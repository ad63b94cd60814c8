#include "io/text/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>
#include <boost/algorithm/string/replace.hpp>

#include <map>
#include <set>
#include <sstream>

namespace dronetwin {
namespace {

constexpr std::size_t kMostAliasedValues = 2'000'000;
/// More links than this do not fit into the largest scene.
constexpr std::size_t kLongestList = 3'000'000;

/// Builds our tree from the parser's events. yaml-cpp's own tree accepts what we must refuse.
class TreeBuilder final : public YAML::EventHandler {
 public:
  /// A value from a flag has no lines of its own.
  TreeBuilder(Place origin, bool has_lines, std::span<const ListLimit> limits = {})
      : origin_(std::move(origin)), has_lines_(has_lines), limits_(limits) {}

  Field root() const { return {root_.value, place(root_.line)}; }
  bool empty() const { return root_.value->kind == Node::Kind::nothing; }
  int line_of(const YAML::Mark& mark) const { return has_lines_ ? mark.line + 1 : 0; }
  Place place(int line) const { return {origin_.file, line, origin_.key}; }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    add({std::make_shared<const Node>(), 1}, line_of(mark), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& text) override {
    add({std::make_shared<const Node>(Node{Node::Kind::scalar, text}), 1 + text.size() / 32},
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
    add(found->second, line_of(mark), YAML::NullAnchor);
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

 private:
  struct Value {
    std::shared_ptr<const Node> node;
    std::size_t weight = 0;  ///< its size with every alias written out
    std::size_t depth = 0;
  };
  struct Open {
    Node node;
    int line = 0;
    YAML::anchor_t anchor = YAML::NullAnchor;
    std::size_t weight = 1;
    std::size_t depth = 1;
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
    open_.push_back({.node = {kind}, .line = line, .anchor = anchor});
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    for (const auto& merged : done.merges) {
      for (const Node::Child& child : merged->children) {
        if (done.keys.insert(lowered(child.key)).second) done.node.children.push_back(child);
      }
    }
    add({std::make_shared<const Node>(std::move(done.node)), done.weight, done.depth}, done.line,
        done.anchor);
  }

  void add(const Value& value, int line, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = value;
    if (open_.empty()) return add_document(value, line);
    refuse_depth(open_.size() + value.depth, line);
    Open& parent = open_.back();
    parent.weight += value.weight;
    parent.depth = std::max(parent.depth, value.depth + 1);
    if (parent.node.kind == Node::Kind::list) {
      parent.node.children.push_back({"", line, value.node});
      refuse_long_list(line);
    } else if (!parent.awaits_value) {
      add_key(parent, *value.node, line);
    } else {
      Node::Child entry = *std::exchange(parent.awaits_value, std::nullopt);
      entry.value = value.node;
      entry.key == "<<" ? add_merge(parent, entry)
                        : parent.node.children.push_back(std::move(entry));
    }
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
  void refuse_long_list(int line) const {
    const std::size_t length = open_.back().node.children.size();
    if (length > kLongestList)
      fail(line, fmt::format("found a list longer than the limit of {}", grouped(kLongestList)));
    if (open_.size() < 2) return;
    const std::optional<Node::Child>& entry = open_[open_.size() - 2].awaits_value;
    for (const auto& [key, most] : limits_) {
      if (length > most && entry && lowered(entry->key) == key)
        fail(line, fmt::format("found more than the limit of {} {}", grouped(most), key));
    }
  }

  Place origin_;
  bool has_lines_;
  std::span<const ListLimit> limits_;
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
  std::size_t start = text.find_first_not_of(" \n");
  while (start != std::string::npos && text[start] == '#')
    start = text.find_first_not_of(" \n", text.find('\n', start));
  if (start != std::string::npos && text[start] == '{')
    text.insert(text.rfind('\n', start) + 1, "--- ");
}

void parse_into(TreeBuilder& builder, std::string text) {
  // Text pasted from a web page has no-break spaces where YAML wants blanks.
  boost::algorithm::replace_all(text, "\u00a0", " ");
  keep_the_parser_streaming(builder, text);
  std::istringstream stream(text);
  try {
    YAML::Parser parser(stream);
    // yaml-cpp reports empty documents without end when one starts with a stray comma.
    for (int documents = 0; parser.HandleNextDocument(builder); ++documents) {
      if (documents > 8)
        throw InputError(builder.place(0), "this is not valid YAML: stray text outside a document");
    }
  } catch (const YAML::Exception& error) {
    const std::vector<std::string_view> lines = split(text, '\n');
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

Field parse_yaml(const Source& source, std::span<const ListLimit> limits) {
  TreeBuilder builder({source.name}, true, limits);
  parse_into(builder, source.text);
  if (builder.empty()) throw InputError({source.name}, "the file is empty but for comments");
  return builder.root();
}

Field parse_yaml_value(std::string_view text, const Place& place) {
  if (!text.starts_with('{') && !text.starts_with('[')) return {text, place};
  TreeBuilder builder(place, false);
  parse_into(builder, std::string(text));
  return builder.root();
}

std::string yaml_text(std::string_view text) {
  YAML::Emitter emitter;
  emitter << YAML::DoubleQuoted << std::string(text);
  return emitter.c_str();
}

std::string flow_yaml(const Field& value) {
  if (value.is_scalar()) {
    const std::string text = lowered(value.text());
    const bool plain =
        !text.empty() && text != "null" && text != "-" &&
        text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_.+-") == std::string::npos;
    return plain ? value.text() : yaml_text(value.text());
  }
  std::vector<std::string> parts;
  if (value.is_list()) {
    for (const Field& item : value.items()) parts.push_back(flow_yaml(item));
    return fmt::format("[{}]", fmt::join(parts, ", "));
  }
  for (const auto& [key, item] : value.entries())
    parts.push_back(flow_yaml(Field(key, {})) + ": " + flow_yaml(item));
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
