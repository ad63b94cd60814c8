#include "studies/schedule/study.hpp"

#include "io/scene/check.hpp"
#include "studies/schedule/options.hpp"
#include "studies/sweep/bound.hpp"

namespace dronetwin {

TrialsRequest trials_request(const Arguments& arguments) {
  const ScheduleOptions given(arguments);
  const double cost = given.cost.value();
  if (!given.trials) throw InputError("expected --trials N and --p P, or --scene SCENE");
  refuse({given.seeds}, kOnlyWithScene);
  given.scenario.refuse_all(kOnlyWithScene, "seed");
  return {{given.trials.value(), given.p.value(), cost}, given.scenario.seed(), {arguments}};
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
  const ScheduleOptions given(arguments);
  const double cost = given.cost.value();
  refuse({given.trials, given.p, given.scenario.by_key.at("run.seed"),
          given.scenario.by_key.at("manager.threshold")},
         "does not go with --scene, which tries its own seeds and thresholds");
  Origin origin{arguments};
  ScheduleRequest request{
      .scene = origin.scene(given.scene, given.scenario), .cost = cost, .origin = origin};
  check_boundable(request.scene.scenario);
  check_recording_lasts(request.scene.scenario.scene, request.scene.scenario.steps, "--steps");
  request.seeds = given.seeds.value();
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
