#include "io/text/field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace dronetwin {
namespace {

constexpr std::string_view kDecimalHint =
    " (write decimals with a point, and thousands without a separator)";

std::string describe(const Node& node) {
  switch (node.kind) {
    case Node::Kind::scalar:
      return trimmed(node.text).empty() ? "nothing" : in_quotes(node.text);
    case Node::Kind::list:
      return "a list";
    case Node::Kind::mapping:
      return "keys and values";
    case Node::Kind::nothing:
      break;
  }
  return "nothing";
}

bool is_number_with_separators(std::string_view text) {
  return text.find_first_not_of("0123456789,. _'-+") == std::string_view::npos &&
         text.find_first_of(", _'") != std::string_view::npos &&
         text.find_first_of("0123456789") != std::string_view::npos;
}

}  // namespace

Field::Field(std::string_view text, Place place)
    : Field(std::make_shared<const Node>(Node{Node::Kind::scalar, std::string(text)}),
            std::move(place)) {}

void Field::fail(std::string_view problem) const { throw InputError(place_, problem); }

void Field::expected(std::string_view allowed) const {
  fail(fmt::format("found {}; expected {}", describe(*node_), allowed));
}

const std::string& Field::text() const {
  if (!is_scalar()) expected("text");
  return node_->text;
}

double Field::number(const Bounds& bounds) const {
  const std::optional<double> value = parse_number(node_->text);
  if (value && bounds.contains(*value)) return *value;
  expected(bounds.describe().append(!value && is_number_with_separators(node_->text) ? kDecimalHint
                                                                                     : ""));
}

bool Field::flag() const {
  constexpr std::array<std::string_view, 8> kSpellings{"false", "true", "no", "yes",
                                                       "off",   "on",   "0",  "1"};
  const auto found = find_name(kSpellings, trimmed(node_->text));
  if (!found) expected("true or false");
  return *found % 2 == 1;
}

std::size_t Field::choice(std::string_view what, Names names) const {
  if (!is_scalar()) expected("one of: " + joined(names));
  const auto found = find_name(names, trimmed(node_->text));
  if (!found) fail(unknown_name(what, node_->text, names));
  return *found;
}

std::vector<Field> Field::items() const {
  if (!is_list() && node_->kind != Node::Kind::nothing) expected("a list");
  std::vector<Field> items;
  items.reserve(node_->children.size());
  for (const Node::Child& child : node_->children) {
    items.emplace_back(child.value, Place{place_.file, child.line,
                                          fmt::format("{}[{}]", place_.key, items.size())});
  }
  return items;
}

std::vector<Field> Field::one_or_more() const {
  std::vector<Field> values = is_scalar() || is_mapping() ? std::vector{*this} : items();
  if (values.empty()) fail("found an empty list; expected at least one value");
  return values;
}

std::vector<std::pair<std::string, Field>> Field::entries() const {
  if (!is_mapping() && node_->kind != Node::Kind::nothing)
    expected("keys and values, such as key: 1");
  std::vector<std::pair<std::string, Field>> entries;
  entries.reserve(node_->children.size());
  for (const Node::Child& child : node_->children) {
    const std::string key = place_.key + (place_.key.empty() ? "" : ".") + shortened(child.key, 60);
    entries.emplace_back(child.key, Field(child.value, {place_.file, child.line, key}));
  }
  return entries;
}

Mapping Field::mapping(Names keys) const {
  Mapping mapping;
  mapping.place_ = place_;
  mapping.entries_ = entries();
  for (auto& [key, value] : mapping.entries_) {
    const auto found = find_name(keys, key);
    // In {x: 1,5} the 5 reads as a key.
    if (!found)
      value.fail(unknown_name("key", key, keys).append(parse_number(key) ? kDecimalHint : ""));
    key = keys[*found];
  }
  return mapping;
}

Mapping Field::mapping(std::initializer_list<std::string_view> keys) const {
  return mapping(Names(keys.begin(), keys.size()));
}

std::optional<Field> Mapping::find(std::string_view key) const {
  for (const auto& [name, value] : entries_) {
    if (name == key) return value;
  }
  return std::nullopt;
}

Field Mapping::at(std::string_view key) const {
  std::optional<Field> value = find(key);
  if (!value) throw InputError(place_, fmt::format("the key {} is missing", in_quotes(key)));
  return *std::move(value);
}

std::vector<Field> Mapping::items(std::string_view key) const {
  const std::optional<Field> list = find(key);
  return list ? list->items() : std::vector<Field>{};
}

void check_format(const Field& document, int newest) {
  for (const auto& [key, value] : document.entries()) {
    if (lowered(key) != "format") continue;
    const auto format = value.whole<std::int64_t>(1, kLargestWhole);
    if (format > newest) {
      value.fail(
          fmt::format("found format {}, which is newer than this program; it reads up to format "
                      "{}. Update dronetwin",
                      format, newest));
    }
  }
}

}  // namespace dronetwin
