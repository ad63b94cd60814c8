#pragma once

#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>

namespace dronetwin {

using Json = nlohmann::ordered_json;

/// An object that so far holds the program's version, and no notes.
Json new_summary();

/// Indented, with a line end.
std::string json_text(const Json& json);

/// A number or a truth value if the text is one, and else the text.
Json typed_json(const std::string& text);

/// In YAML's flow style. Its strings must be names that need no quotes.
std::string json_as_yaml(const Json& value);

Json number_or_null(std::optional<double> value);

}  // namespace dronetwin
