#include "studies/fronts/study.hpp"

#include <fmt/format.h>

#include "studies/fronts/options.hpp"
#include "studies/fronts/page.hpp"
#include "studies/fronts/score_views.hpp"
#include "studies/fronts/unpaired.hpp"
#include "studies/fronts/verdict_views.hpp"

namespace dronetwin {
namespace {

ScenarioScore score_paired(const TabledScenario& scenario) {
  const std::size_t seeds = scenario.free.size();
  const auto baselines_of = [&](std::size_t seed) {
    const auto error = [&](const SeededRuns& runs) {
      return runs.empty() ? 0 : runs[seed].figures.error;
    };
    return Baselines{error(scenario.free), error(scenario.least), error(scenario.persistence)};
  };
  ScenarioScore score{scenario.judging};
  for (std::size_t seed = 0; seed < seeds; ++seed) score.baselines.add(baselines_of(seed));
  score.baselines = score.baselines.divided_by(static_cast<double>(seeds));
  std::vector<const SeededRuns*> settings;
  for (const TabledScenario::Checker& checker : scenario.checkers) {
    score.checkers.push_back({.name = checker.name,
                              .is_tuned = checker.is_tuned,
                              .has_bytes = checker.has_bytes,
                              .has_all_thresholds = checker.has_all_thresholds});
    for (const auto& [threshold, runs] : checker.settings) {
      score.checkers.back().means.push_back({{}, threshold});
      settings.push_back(&runs);
    }
  }
  Scorer scorer(std::move(score), seeds);
  for (std::size_t seed = 0; seed < seeds; ++seed) {
    auto next = settings.begin();
    scorer.add_seed(scenario.free[seed].seed, baselines_of(seed),
                    [&] { return (**next++)[seed].figures; });
  }
  return std::move(scorer).finish();
}

/// A checker without a threshold has no other that could be cheaper.
void drop_untried_costs(const TabledScenario& scenario, ScenarioScore& score) {
  for (std::size_t i = 0; i < score.checkers.size(); ++i) {
    for (CostAtTarget& at : score.checkers[i].at_target) {
      if (at.cost && !scenario.checkers[i].has_threshold) at.least_possible.reset();
    }
  }
}

/// Gives each unpaired scenario the parts of its problem's seeds.
std::vector<std::shared_ptr<const SeedParts>> seed_parts_of(const RunsTable& table) {
  std::vector<std::shared_ptr<const SeedParts>> of_scenario(table.scenarios.size());
  for (const std::vector<std::size_t>& rivals : table.problems) {
    if (table.scenarios[rivals.front()].judging.is_paired) continue;
    const auto parts = std::make_shared<const SeedParts>(table, rivals);
    for (const std::size_t rival : rivals) of_scenario[rival] = parts;
  }
  return of_scenario;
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
  RunsSettings settings{given.csv.settings(), given.columns(), given.max_error.number()};
  settings.table.skip_missing = static_cast<bool>(given.skip_missing);
  FrontsRequest request{.origin = {arguments}};
  request.table = read_runs(request.origin.read(*given.table), settings, request.origin.notes);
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
  FrontTables fronts(table.label_names, nullptr, table.fixed_labels, table.seeds);
  const std::vector parts = seed_parts_of(table);
  for (std::size_t place = 0; place < table.scenarios.size(); ++place) {
    const TabledScenario& scenario = table.scenarios[place];
    ScoresByError scores{parts[place] ? score_unpaired(scenario, *parts[place])
                                      : score_paired(scenario)};
    drop_untried_costs(scenario, scores.front());
    Json labels;
    for (std::size_t i = 0; i < scenario.labels.size(); ++i)
      labels[table.label_names[i]] =
          i < table.fixed_labels ? Json(scenario.labels[i]) : typed_json(scenario.labels[i]);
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
  Json verdicts = verdicts_json(result.findings.verdicts);
  for (std::size_t i = 0; i < verdicts.size(); ++i)
    verdicts[i]["paired"] = result.findings.verdicts[i].judging.is_paired;
  report.summary.update({{"runs", table.runs},
                         {"max_error", number_or_null(judging.fixed_target)},
                         {"measure", judging.measure},
                         {"results", result.results},
                         {"cheapest", std::move(verdicts)}});
  report_findings(result.findings, {},
                  scope + " The free error is that of a twin that is never updated.", report);
  report.show_notes();
  return report;
}

}  // namespace dronetwin
