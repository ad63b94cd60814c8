#pragma once

#include "io/text/decode.hpp"
#include "io/text/field.hpp"

namespace dronetwin {

inline constexpr std::size_t kDeepestNesting = 64;

/// The most items that a list under that key may have, at any depth.
struct ListLimit {
  std::string_view key;
  std::size_t most = 0;
};

/// One YAML document, with `<<` merged. Refuses repeated keys, deep nesting, aliases that multiply,
/// and lists beyond their limits, each as soon as it is met.
Field parse_yaml(const Source& source, std::span<const ListLimit> limits = {});

/// A YAML value that was given in a flag.
Field parse_yaml_value(std::string_view text, const Place& place);

/// Text as a YAML scalar that reads back the same.
std::string yaml_text(std::string_view text);

/// Any value on one line. Scalars get quotes where they need them.
std::string flow_yaml(const Field& value);

/// Each line of `text` with `margin` before it.
std::string indented(std::string_view text, std::string_view margin);

}  // namespace dronetwin
