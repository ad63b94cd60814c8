#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "io/scene/describe.hpp"
#include "io/scene/write.hpp"
#include "io/text/strings.hpp"
#include "io/text/text_table.hpp"
#include "studies/report.hpp"
#include "studies/schedule/charts.hpp"
#include "studies/schedule/study.hpp"
#include "studies/sweep/bound.hpp"

namespace dronetwin {
namespace {

Json value_json(const PolicyValue& value) { return {{"cost", value.cost}, {"syncs", value.syncs}}; }

Json tested_json(const TestedSchedule& tested) {
  return {{"cost", tested.cost.mean()},
          {"cost_ci95", number_or_null(tested.cost.ci95())},
          {"syncs", tested.updates.mean()}};
}

}  // namespace

Report report_of(const TrialsRequest& request, const TrialsResult& result) {
  const auto& [problem, seed, origin] = request;
  const auto& [fixed, adaptive, hindsight] = result;
  const double cost = problem.cost;
  Report report;
  Json& summary = report.summary;
  summary["settings"] = {
      {"trials", problem.trials}, {"p", problem.p}, {"cost", cost}, {"seed", seed}};
  (summary["state_independent"] = value_json(fixed.value))["periods"] = fixed.periods;
  summary["state_dependent"] = value_json(adaptive.value);
  (summary["perfect_information"] = value_json(hindsight.value))
      .update({{"sampled_paths", hindsight.sampled_paths}, {"cost_ci95", hindsight.ci95}});
  report.figures.push_back({"schedule.svg", policy_figure(problem, fixed, adaptive)});
  const auto row = [](const char* name, const PolicyValue& value, const std::string& note) {
    return std::vector<std::string>{name, fmt::format("{:.6f}", value.cost),
                                    fmt::format("{:.3f}", value.syncs), shortened(note, 60)};
  };
  report.text =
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
                 "lrrl") +
      "\n" +
      paragraph_text(
          "The cost is the expected sum of the squared errors and of the price of the "
          "synchronisations (syncs). A state-independent policy fixes their times beforehand. A "
          "state-dependent one decides by what it has seen so far. Perfect information knows every "
          "outcome beforehand, so no policy can do better.");
  return report;
}

Report report_of(const ScheduleRequest& request, const DroneSchedules& result) {
  const auto& [scene, cost, seeds, origin] = request;
  const Scenario& scenario = scene.scenario;
  const auto period = static_cast<Time>(result.period.rule.limit()) + 1;
  std::vector<Time> periods;
  for (Time tick = period; tick <= scenario.steps; tick += period) periods.push_back(tick);

  Report report;
  Json& summary = report.summary;
  summary.update({{"scene", scene.label},
                  {"update_cost", cost},
                  {"seeds", seeds},
                  {"settings", settings_json(scenario)}});
  (summary["state_independent"] = tested_json(result.period.tested))
      .update({{"training_cost", result.period.training_cost},
               {"period", period},
               {"periods", periods}});
  (summary["state_dependent"] = tested_json(result.threshold.tested))
      .update({{"training_cost", result.threshold.training_cost},
               {"checker", result.threshold.rule.checker->name},
               {"threshold", result.threshold.rule.limit()}});
  summary["perfect_information"] = tested_json(result.bound);
  const std::optional<std::string> caveat = bound_caveat(scenario);
  report.note(origin.notes);
  if (caveat) report.note({*caveat});
  const std::string title = fmt::format("{}, {}: an update costs {} of summed deviation",
                                        printable(scene.label), describe_worlds(scenario), cost);
  report.figures.push_back({"schedule.svg", tuning_figure(title, result)});
  const auto row = [](const std::string& name, const TestedSchedule& tested) {
    return std::vector{name, with_margin(tested.cost),
                       fmt::format("{:.1f}", tested.updates.mean())};
  };
  report.text =
      fmt::format(
          "{}\nEach schedule was chosen on the seeds 1 to {}, and scored on the seeds {} to "
          "{}.\n\n",
          title, seeds, seeds + 1, 2 * seeds) +
      text_table(
          {{"schedule", "cost", "updates"},
           row(periods.empty() ? "best period: never" : fmt::format("best period: {}", period),
               result.period.tested),
           row(fmt::format("best threshold: {} above {:.4g}", result.threshold.rule.checker->name,
                           result.threshold.rule.limit()),
               result.threshold.tested),
           row(caveat ? "the bound of the replica twin" : "the bound", result.bound)},
          "lr") +
      "\n" +
      paragraph_text(
          "The cost is the sum of the deviations of all ticks and of the price of the updates, "
          "with its 95% interval. The bound knows the whole run beforehand.");
  return report;
}

}  // namespace dronetwin
