#pragma once

#include <string>

#include "twin/scenario.hpp"

namespace dronetwin {

/// Such as "knowledge above 5, interval 2".
std::string describe(const ManagerSettings& manager);
/// Such as "condition I".
std::string describe(const Threats& threats);
/// Names the threats, and the drones' behaviours unless they are all the paper's.
std::string describe_worlds(const Scenario& scenario);

/// Names the error by which a scenario is judged, such as "error 5 ticks ahead".
std::string error_title(const Scenario& scenario);

/// Returns true if the twin is handed random draws of the physical world, which flatters it.
bool twin_shares_draws(const Scenario& scenario);
inline constexpr std::string_view kSharedDraws =
    "The twin shares random draws with the physical world, which no real twin could; --condition "
    "III gives it its own.";

}  // namespace dronetwin
