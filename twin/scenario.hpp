#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "checkers/measure.hpp"
#include "link/settings.hpp"
#include "twin/change.hpp"
#include "twin/manager_settings.hpp"
#include "twin/threats.hpp"

namespace dronetwin {

/// All that decides a run: the contents of a scene file.
struct Scenario {
  Scene scene;
  Threats threats = threats_of(Condition::one);
  LinkSettings link{};
  ManagerSettings manager{};
  Time steps = 1000;
  std::uint64_t seed = 1;
  const Measure* measure = default_measure();
  Time horizon = 5;               ///< The measure `ahead` looks this many ticks ahead.
  std::vector<Change> changes{};  ///< These are in order of time.

  bool operator==(const Scenario&) const = default;
};

/// Calls `visit` with the settings of the start, and with those after each tick that changes them.
/// Its second argument is that tick, or 0 for the start.
void for_each_stage(const Scenario& scenario,
                    const std::function<void(const Scenario&, Time)>& visit);

/// Gives the same scenario with a twin that no manager updates, by default the paper's twin.
Scenario running_free(Scenario scenario, const TwinKind* twin = &kReplicaTwin);

/// Gives the steps that are left of a scene's recording, if it has one.
std::optional<Time> steps_left(const Scene& scene);

}  // namespace dronetwin
