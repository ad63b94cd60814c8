#include "studies/fronts/study.hpp"

#include <fmt/format.h>

#include "studies/fronts/options.hpp"
#include "studies/fronts/page.hpp"
#include "studies/fronts/score_views.hpp"
#include "studies/fronts/verdict_views.hpp"

namespace dronetwin {
namespace {

ScenarioScore score_of(const TabledScenario& scenario) {
  ScenarioScore score{scenario.judging};
  for (const auto& entry : scenario.baselines) score.baselines.add(entry.second);
  score.baselines = score.baselines.divided_by(static_cast<double>(scenario.baselines.size()));
  std::vector<const std::map<std::uint64_t, RunFigures>*> settings;
  for (const TabledScenario::Checker& checker : scenario.checkers) {
    score.checkers.push_back({.name = checker.name,
                              .is_tuned = checker.is_tuned,
                              .has_bytes = checker.has_bytes,
                              .has_all_thresholds = checker.has_all_thresholds});
    for (const auto& [threshold, by_seed] : checker.runs) {
      score.checkers.back().means.push_back({{}, threshold});
      settings.push_back(&by_seed);
    }
  }
  Scorer scorer(std::move(score), scenario.baselines.size());
  for (const auto& entry : scenario.baselines) {
    auto next = settings.begin();
    scorer.add_seed(entry.first, entry.second, [&] { return (*next++)->at(entry.first); });
  }
  return std::move(scorer).finish();
}

/// The pairs of checkers grow with the square of the table, and the summary is held in memory.
constexpr std::size_t kMostListedLeads = 250'000;

Leads leads_to_list(const RunsTable& table) {
  std::size_t pairs = 0;
  for (const TabledScenario& scenario : table.scenarios)
    pairs += scenario.checkers.size() * (scenario.checkers.size() - 1);
  return pairs > kMostListedLeads ? Leads::over_the_best : Leads::over_all;
}

}  // namespace

FrontsRequest fronts_request(const Arguments& arguments) {
  const FrontsOptions given(arguments);
  const std::optional<double> target = given.max_error.number();
  const TableSettings settings = given.csv.settings();
  FrontsRequest request{.origin = {arguments}};
  request.table =
      read_runs(request.origin.read(*given.table), settings, target, request.origin.notes);
  request.file = as_utf8(std::filesystem::path(given.table->text()).filename().string());
  return request;
}

Identity identity_of(const FrontsRequest& request) {
  return request.origin.identity(kFrontsFolder);
}

FrontsResult run_study(const FrontsRequest& request, const Context& context) {
  const RunsTable& table = request.table;
  const Pulse pulse =
      pulse_for(context.stage("scenarios scored"), static_cast<double>(table.scenarios.size()));
  const Leads leads = leads_to_list(table);
  FrontsResult result;
  FrontTables fronts(table.label_names, nullptr);
  for (const TabledScenario& scenario : table.scenarios) {
    ScoresByError scores{score_of(scenario)};
    Json labels;
    for (std::size_t i = 0; i < scenario.labels.size(); ++i)
      labels[table.label_names[i]] = scenario.labels[i];
    for (Json& entry : results_json(labels, scores, {}, leads))
      result.results.push_back(std::move(entry));
    fronts.add(scenario.labels, scores);
    const std::string title =
        scenario.problem + (scenario.design.empty() ? "" : ", " + scenario.design);
    result.findings.add({title, std::move(scores)}, scenario.problem, scenario.design);
    pulse(1);
  }
  fronts.hand_over(result.tables);
  return result;
}

Report report_of(const FrontsRequest& request, const FrontsResult& result) {
  const RunsTable& table = request.table;
  const Judging& judging = table.scenarios.front().judging;
  std::string scope = fmt::format("{} of {}, in {}.", counted(table.runs, "run"), request.file,
                                  counted(table.scenarios.size(), "scenario"));
  if (table.scenarios.size() > kMostScenariosShown)
    scope += fmt::format(" The first {} are shown, and the results in the summary have them all.",
                         kMostScenariosShown);
  Report report{.text = printable(scope) + "\n",
                .tables = result.tables,
                .page = Page(request.file + ": which checker, at which threshold?",
                             "command.json has the command that made this report.")};
  report.note(request.origin.notes);
  if (leads_to_list(table) == Leads::over_the_best)
    report.note(
        {fmt::format("the table has more than {} pairs of checkers, so the leads of a result "
                     "compare it only with the best checker of its scenario",
                     grouped(kMostListedLeads))});
  report.summary.update({{"runs", table.runs},
                         {"max_error", number_or_null(judging.fixed_target)},
                         {"measure", judging.measure},
                         {"results", result.results},
                         {"cheapest", verdicts_json(result.findings.verdicts)}});
  report_findings(result.findings, {},
                  scope + " The free error is that of a twin that is never updated.", report);
  report.show_notes();
  return report;
}

}  // namespace dronetwin
