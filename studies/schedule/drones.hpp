#pragma once

#include "studies/estimate.hpp"
#include "studies/parallel.hpp"
#include "twin/scenario.hpp"

// The same question of the drone twin. A run costs its summed deviation, and `cost` for each
// update.
namespace dronetwin {

/// How a way to schedule did on the seeds that it was not chosen on.
struct TestedSchedule {
  Estimate cost;
  Estimate updates;
};

struct TunedRule {
  Rule rule;
  double training_cost = 0;
  TestedSchedule tested{};
  std::vector<Vec2> training_curve{};  ///< mean updates and cost of each setting tried
};

struct DroneSchedules {
  TunedRule period;
  TunedRule threshold;  ///< of the scenario's checker
  TestedSchedule bound;
};

/// Chooses on seeds 1 to `seeds`, and tests on as many after them.
DroneSchedules tune_schedules(const Scenario& scenario, double cost, std::uint64_t seeds,
                              const Progress& progress);

}  // namespace dronetwin
