#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>

namespace dronetwin {

using Json = nlohmann::ordered_json;

/// An object that so far holds the program's version.
Json new_summary();

/// Indented, with a line end.
std::string json_text(const Json& json);

}  // namespace dronetwin
