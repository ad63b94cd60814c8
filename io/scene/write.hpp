#pragma once

#include "io/files/json.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// The scenario as a scene file that names every setting, and reads back equal.
std::string scenario_yaml(const Scenario& scenario);

/// Every setting, nested as in the file.
Json settings_json(const Scenario& scenario);

}  // namespace dronetwin
