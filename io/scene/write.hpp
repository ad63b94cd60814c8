#pragma once

#include "io/files/json.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// The scenario as a scene file that names every setting, and reads back equal.
std::string scenario_yaml(const Scenario& scenario);

/// Gives the value of a setting as YAML that reads back the same.
std::string value_yaml(const SettingValue& value);

enum class Traces { by_name, in_full };
/// Every setting, nested as in the file.
Json settings_json(const Scenario& scenario, Traces traces = Traces::by_name);

}  // namespace dronetwin
