#pragma once

#include <functional>

#include "io/text/decode.hpp"
#include "io/text/field.hpp"

namespace dronetwin {

inline constexpr std::size_t kDeepestNesting = 64;

/// A key under which a document may be long, at any depth.
struct LongKey {
  std::string_view key;
  std::size_t most_items = 3'000'000;
};

/// One YAML document, with `<<` merged. Refuses repeated keys, deep nesting, aliases that multiply,
/// and great length under any but the `long_keys`, each as soon as it is met.
Field parse_yaml(const Source& source, std::span<const LongKey> long_keys = {});

/// A YAML value that was given in a flag.
Field parse_yaml_value(std::string_view text, const Place& place);

/// Text as a YAML scalar that reads back the same.
std::string yaml_text(std::string_view text);

/// A number that reads back to the same bits, and that YAML 1.1 does not take for text.
std::string yaml_number(double value);
/// Any value on one line. Scalars get quotes where they need them. `special` may give the text of
/// the value under some key.
using SpecialYaml =
    std::function<std::optional<std::string>(const std::string& key, const Field& value)>;
std::string flow_yaml(const Field& value, const SpecialYaml& special = {});

/// Each line of `text` with `margin` before it.
std::string indented(std::string_view text, std::string_view margin);

}  // namespace dronetwin
