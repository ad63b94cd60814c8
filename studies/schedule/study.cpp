#include "studies/schedule/study.hpp"

#include "io/scene/arguments.hpp"
#include "io/scene/check.hpp"
#include "studies/sweep/bound.hpp"

namespace dronetwin {
namespace {

double read_cost(const Arguments& arguments) { return arguments.at("--cost").number({0, 1e12}); }

}  // namespace

TrialsRequest trials_request(const Arguments& arguments) {
  const double cost = read_cost(arguments);
  if (!arguments.has("--trials"))
    throw InputError("expected --trials N and --p P, or --scene SCENE");
  refuse_scenario_flags(arguments, {"--seeds"}, {"--seed"});
  return {{arguments.at("--trials").whole<int>(1, kMostTrials), arguments.at("--p").number({0, 1}),
           cost},
          arguments.whole<std::uint64_t>("--seed", 0, kLargestWhole, 1),
          {arguments}};
}

Identity identity_of(const TrialsRequest& request) {
  return request.origin.identity(kScheduleFolder);
}

TrialsResult run_study(const TrialsRequest& request, const Context& context) {
  TrialsResult result;
  result.fixed = solve_state_independent(request.problem);
  result.adaptive = solve_state_dependent(request.problem, context.stage("states"));
  result.hindsight =
      solve_with_perfect_information(request.problem, request.seed, context.stage("paths"));
  return result;
}

ScheduleRequest schedule_request(const Arguments& arguments) {
  const double cost = read_cost(arguments);
  for (const char* flag : {"--trials", "--p", "--seed", "--threshold"}) {
    if (const auto given = arguments.find(flag))
      given->fail("this does not go with --scene, which tries its own seeds and thresholds");
  }
  Origin origin{arguments};
  ScheduleRequest request{.scene = origin.scene(), .cost = cost, .origin = origin};
  check_boundable(request.scene.scenario);
  check_recording_lasts(request.scene.scenario.scene, request.scene.scenario.steps, "--steps");
  request.seeds = arguments.whole("--seeds", 1, 10'000, request.seeds);

  return request;
}

Identity identity_of(const ScheduleRequest& request) {
  return request.origin.identity(kScheduleFolder);
}

DroneSchedules run_study(const ScheduleRequest& request, const Context& context) {
  return tune_schedules(request.scene.scenario, request.cost, request.seeds,
                        context.stage("sets of runs"));
}

}  // namespace dronetwin
