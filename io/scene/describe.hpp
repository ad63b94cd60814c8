#pragma once

#include <string>

#include "io/text/notes.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// Gives the name under which results list a checker with a target, such as "regret tuned to rate".
std::string tuned_name(std::string_view checker, Target::Kind kind);
/// Such as "knowledge above 5".
std::string describe(const Rule& rule);
/// Gives a note if the run has a target deviation that its manager cannot promise.
std::optional<std::string> void_promise_note(const Scenario& scenario);
/// Such as "knowledge above 5, interval 2".
std::string describe(const ManagerSettings& manager);
/// Such as "condition I".
std::string describe(const Threats& threats);
/// This is empty for an ideal link.
std::string describe_link(const Scenario& scenario);
/// Says which of these checkers have readings that leave no room on the link, and if a setting of
/// it has no effect.
Notes link_notes(const Scenario& scenario, std::span<const Checker* const> checkers);
inline constexpr std::string_view kPersistenceHasNoLink =
    "That baseline knows the physical utility at once, without crossing the link.";
/// Names the threats, and the drones' behaviours unless they are all the paper's.
std::string describe_worlds(const Scenario& scenario);

/// Names the error by a measure, such as "error 5 ticks ahead".
std::string error_title(const Measure& measure, Time horizon);
inline std::string error_title(const Scenario& scenario) {
  return error_title(*scenario.measure, scenario.horizon);
}

/// Returns true if the twin is handed random draws of the physical world, which flatters it.
bool twin_shares_draws(const Scenario& scenario);
inline constexpr std::string_view kSharedDraws =
    "The twin shares random draws with the physical world, which no real twin could; --condition "
    "III gives it its own.";

}  // namespace dronetwin
