#pragma once

#include "io/chart/chart.hpp"
#include "studies/schedule/drones.hpp"
#include "studies/schedule/trials.hpp"

namespace dronetwin {

Figure policy_figure(const TrialsProblem& problem, const FixedPolicy& fixed,
                     const AdaptivePolicy& adaptive);
Figure tuning_figure(const std::string& title, const DroneSchedules& schedules);

}  // namespace dronetwin
