#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/progress_line.hpp"
#include "cli/results_folder.hpp"
#include "cli/scenario_flags.hpp"
#include "io/run/charts.hpp"
#include "io/scene/check.hpp"
#include "io/scene/write.hpp"
#include "io/schedule/charts.hpp"
#include "io/text/estimates.hpp"

namespace dronetwin {
namespace {

Json value_json(const PolicyValue& value) { return {{"cost", value.cost}, {"syncs", value.syncs}}; }

void schedule_trials(const Arguments& arguments, double cost) {
  refuse_scenario_flags(arguments, {"--seeds"}, {"--seed"});
  const TrialsProblem problem{arguments.at("--trials").whole<int>(1, kMostTrials),
                              arguments.at("--p").number({0, 1}), cost};
  const auto seed = arguments.whole<std::uint64_t>("--seed", 0, kLargestWhole, 1);
  ResultsFolder results(ResultKind::schedule, arguments);
  const FixedPolicy fixed = solve_state_independent(problem);
  const AdaptivePolicy adaptive = solve_state_dependent(problem, progress_line("states"));
  const Hindsight hindsight = solve_with_perfect_information(problem, seed, progress_line("paths"));

  Json summary = new_summary();
  summary["settings"] = {
      {"trials", problem.trials}, {"p", problem.p}, {"cost", cost}, {"seed", seed}};
  (summary["state_independent"] = value_json(fixed.value))["periods"] = fixed.periods;
  summary["state_dependent"] = value_json(adaptive.value);
  (summary["perfect_information"] = value_json(hindsight.value))
      .update({{"sampled_paths", hindsight.sampled_paths}, {"cost_ci95", hindsight.ci95}});
  results.add("schedule.svg", policy_figure(problem, fixed, adaptive));
  const auto row = [](const char* name, const PolicyValue& value, const std::string& note) {
    return std::vector<std::string>{name, fmt::format("{:.6f}", value.cost),
                                    fmt::format("{:.3f}", value.syncs), shortened(note, 60)};
  };
  results.finish(
      summary,
      fmt::format("{}, p = {}, at a cost of {} for each synchronisation\n\n",
                  counted(problem.trials, "trial"), problem.p, cost) +
          text_table({{"policy", "cost", "syncs"},
                      row("state-independent", fixed.value,
                          fixed.periods.empty()
                              ? "never"
                              : fmt::format("in periods {}", fmt::join(fixed.periods, ", "))),
                      row("state-dependent", adaptive.value, ""),
                      row("perfect information", hindsight.value,
                          hindsight.sampled_paths == 0
                              ? ""
                              : fmt::format("± {:.3f}, from {}", hindsight.ci95,
                                            counted(hindsight.sampled_paths, "sampled path")))},
                     "lrrl"));
}

Json tested_json(const TestedSchedule& tested) {
  return {{"cost", tested.cost.mean()},
          {"cost_ci95", number_or_null(tested.cost.ci95())},
          {"syncs", tested.updates.mean()}};
}

void schedule_drones(const Arguments& arguments, double cost) {
  for (const char* flag : {"--trials", "--p", "--seed", "--threshold"}) {
    if (const auto given = arguments.find(flag))
      given->fail("this does not go with --scene, which tries its own seeds and thresholds");
  }
  const auto [label, scenario] = scenario_from(arguments);
  check_boundable(scenario);
  const auto seeds = arguments.whole<std::uint64_t>("--seeds", 1, 10'000, 10);
  ResultsFolder results(ResultKind::schedule, arguments);
  const DroneSchedules best = tune_schedules(scenario, cost, seeds, progress_line("sets of runs"));
  const auto period = static_cast<Time>(best.period.rule.limit()) + 1;
  std::vector<Time> periods;
  for (Time tick = period; tick <= scenario.steps; tick += period) periods.push_back(tick);

  Json summary = new_summary();
  summary.update({{"scene", label},
                  {"update_cost", cost},
                  {"seeds", seeds},
                  {"settings", settings_json(scenario)}});
  (summary["state_independent"] = tested_json(best.period.tested))
      .update(
          {{"training_cost", best.period.training_cost}, {"period", period}, {"periods", periods}});
  (summary["state_dependent"] = tested_json(best.threshold.tested))
      .update({{"training_cost", best.threshold.training_cost},
               {"checker", best.threshold.rule.checker->name},
               {"threshold", best.threshold.rule.limit()}});
  summary["perfect_information"] = tested_json(best.bound);
  const std::string title = fmt::format("{}, {}: an update costs {} of summed deviation",
                                        printable(label), describe(scenario.threats), cost);
  results.add("schedule.svg", tuning_figure(title, best));
  const auto row = [](const std::string& name, const TestedSchedule& tested) {
    return std::vector{name, with_margin(tested.cost),
                       fmt::format("{:.1f}", tested.updates.mean())};
  };
  results.finish(
      summary,
      fmt::format("{}\nChosen on seeds 1 to {}, and scored on {} to {}\n\n", title, seeds,
                  seeds + 1, 2 * seeds) +
          text_table(
              {{"schedule", "cost", "updates"},
               row(periods.empty() ? "best period: never" : fmt::format("best period: {}", period),
                   best.period.tested),
               row(fmt::format("best threshold: {} above {:.4g}", best.threshold.rule.checker->name,
                               best.threshold.rule.limit()),
                   best.threshold.tested),
               row("the bound", best.bound)},
              "lr"));
}

void find_schedule(const Arguments& arguments) {
  const ThreadLimit threads = thread_limit_from(arguments);
  const double cost = arguments.at("--cost").number({0, 1e12});
  if (!arguments.has("--scene") && !arguments.has("--trials"))
    throw InputError("expected --trials N and --p P, or --scene SCENE");
  arguments.has("--scene") ? schedule_drones(arguments, cost) : schedule_trials(arguments, cost);
}

}  // namespace

Command schedule_command() {
  return {
      .name = "schedule",
      .summary = "Find when it pays to synchronise, given its cost",
      .example =
          "dronetwin schedule --trials 10 --p 0.5 --cost 2\n  dronetwin schedule --scene scene4 "
          "--cost 0.2",
      .options = with_scenario_options(
          {{"--cost", "C",
            "Of one synchronisation: in squared error, or with --scene in summed deviation",
            Option::Use::required},
           {"--trials", "N", "Predict the successes of this many trials"},
           {"--p", "P", "The chance of each"},
           scene_option("--scene"),
           {"--seeds", "N", "Choose on this many seeds, and score on as many others (10)"}},
          {threads_option(), out_option("the summary and a chart of the policy"), force_option()}),
      .run = find_schedule};
}

}  // namespace dronetwin
