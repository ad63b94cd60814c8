#pragma once

#include "studies/parallel.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

inline constexpr Time kMostBoundSteps = 5000;

/// For each number of updates from 0 to the steps, the least that any schedule of at most so many
/// can reach.
struct Bound {
  std::vector<double> deviation;
  std::vector<double> forecast_deviation;
};

/// What the bound is of: the paper's twin, with whole updates that arrive at once.
Scenario bounded_scenario(const Scenario& scenario);

/// For the scenario's seed. The pulses add up to 1.
Bound least_deviations(const Scenario& scenario, const Pulse& pulse);

/// Refuses a run that is too long for the bound, or that has changes on the way.
void check_boundable(const Scenario& scenario);

/// A note, if the scenario's twin is not the one that the bound is of.
std::optional<std::string> bound_caveat(const Scenario& scenario);

}  // namespace dronetwin
