#pragma once

#include "io/scene/read.hpp"
#include "studies/schedule/drones.hpp"
#include "studies/schedule/trials.hpp"
#include "studies/study.hpp"

// When it pays to synchronise: in the paper's trials, and for the twin of a scene.
namespace dronetwin {

inline constexpr FolderKind kScheduleFolder{"schedule", "schedule.svg"};

struct TrialsRequest {
  TrialsProblem problem;
  std::uint64_t seed = 1;
  Origin origin{};
};

struct TrialsResult {
  FixedPolicy fixed;
  AdaptivePolicy adaptive;
  Hindsight hindsight;
};

TrialsRequest trials_request(const Arguments& arguments);
Identity identity_of(const TrialsRequest& request);
TrialsResult run_study(const TrialsRequest& request, const Context& context);
Report report_of(const TrialsRequest& request, const TrialsResult& result);

struct ScheduleRequest {
  NamedScenario scene;
  double cost = 1;
  std::uint64_t seeds = 10;
  Origin origin{};
};

ScheduleRequest schedule_request(const Arguments& arguments);
Identity identity_of(const ScheduleRequest& request);
DroneSchedules run_study(const ScheduleRequest& request, const Context& context);
Report report_of(const ScheduleRequest& request, const DroneSchedules& result);

}  // namespace dronetwin
