#include "studies/fronts/runs_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "io/scene/describe.hpp"
#include "io/text/numbers.hpp"
#include "studies/fronts/run_cases.hpp"
#include "studies/fronts/run_problems.hpp"
#include "studies/fronts/run_repeats.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostTabledRuns = 5'000'000;
constexpr std::size_t kMostTabledCheckers = 200;

/// A sweep's runs.csv marks the runs of a checker with a target by nothing but their label.
bool is_label_of_tuned_runs(std::string_view label) {
  return std::ranges::any_of(
      kTargetKinds, [&](Target::Kind kind) { return label.ends_with(tuned_name("", kind)); });
}

void ask_about_measures(const RunList& list) {
  if (!list.columns.measure) return;
  const CsvTable& table = list.table;
  const std::size_t column = *list.columns.measure;
  for (const ListedRun& run : list.runs) {
    if (table.cell(run.row, column) == table.cell(0, column)) continue;
    std::vector<Answer> answers;
    for (const std::string_view name : {table.cell(0, column), table.cell(run.row, column)})
      answers.push_back({fmt::format("the measure is {}", in_quotes(name)),
                         {{"--where", fmt::format("{}={}", flag_value_for(table, column), name)}}});
    throw Question(table.place(run.row, column), "found a second measure", std::move(answers));
  }
}

/// Leaves one entry for each run, in the scenario of its case.
void narrow_to_runs(RunList& list) {
  const RunColumns& columns = list.columns;
  ask_about_measures(list);
  for (const RunColumns::Column column : {columns.scene, columns.condition, columns.twin}) {
    if (column) split_runs_by(list, *column);
  }
  for (const std::size_t column : columns.by) split_runs_by(list, column);
  list.sort();
  join_spellings(list);
  split_clashing_runs(list);
  join_spellings(list);  // Two spellings on one seed may have been of two cases.
  drop_repeated_rows(list);
  keep_last_steps(list);
  if (!columns.seed) drop_copied_rows(list);
  ask_about_cases(list);
}

std::optional<bool> flag_in(const CsvTable& table, std::size_t row, RunColumns::Column column) {
  if (!column || table.cell(row, *column).empty()) return std::nullopt;
  if (const std::optional<double> number = table.try_number(row, *column);
      number == 0 || number == 1)
    return number == 1;
  return Field(table.cell(row, *column), table.place(row, *column)).flag();
}

/// Cuts the runs into stretches, and puts those in the order of the file.
std::vector<ListedRuns> in_order_of_file(ListedRuns runs, const auto& key) {
  std::multimap<std::uint32_t, ListedRuns> by_row;
  for_each_stretch(runs, key, [&](ListedRuns stretch) {
    by_row.emplace(std::ranges::min(stretch, {}, &ListedRun::row).row, stretch);
  });
  std::vector<ListedRuns> stretches;
  stretches.reserve(by_row.size());
  for (const auto& entry : by_row) stretches.push_back(entry.second);
  return stretches;
}

TabledScenario::Checker tabled_checker(const RunList& list, ListedRuns runs) {
  const std::string& name = list.checkers[runs.front().checker];
  TabledScenario::Checker checker{name, is_label_of_tuned_runs(name)};
  checker.has_bytes = std::ranges::all_of(runs, [&](const ListedRun& run) {
    return (list.bytes.empty() || list.bytes[run.row]) &&
           flag_in(list.table, run.row, list.columns.bytes_known).value_or(true);
  });
  checker.has_threshold = !list.lacks_threshold[runs.front().checker];
  checker.has_all_thresholds =
      !checker.has_threshold || std::ranges::all_of(runs, [&](const ListedRun& run) {
        return flag_in(list.table, run.row, list.columns.all_thresholds).value_or(false);
      });
  for_each_stretch(runs, &ListedRun::threshold, [&](ListedRuns repeats) {
    checker.settings.push_back({repeats.front().threshold});
    checker.settings.back().runs.reserve(repeats.size());
    for (const ListedRun& run : repeats)
      checker.settings.back().runs.push_back({run.seed, run.figures});
  });
  return checker;
}

/// Each row of a sweep repeats the baselines of its seed.
SeededRuns baseline_runs(ListedRuns runs, std::span<const std::optional<double>> by_row) {
  if (by_row.empty()) return {};
  std::map<std::uint32_t, double> errors;
  for (const ListedRun& run : runs) errors[run.seed] = by_row[run.row].value();
  SeededRuns baseline;
  for (const auto& [seed, error] : errors) baseline.push_back({seed, {.error = error}});
  return baseline;
}

/// As in a sweep, twins and other settings of the manager compete within one problem.
void name_scenario(const RunList& list, bool twins_differ, TabledScenario& scenario) {
  const RunColumns& columns = list.columns;
  std::vector<std::string> problem;
  std::vector<std::string> design;
  std::ptrdiff_t after_twin = 0;
  for (std::size_t i = 0; i < list.label_columns.size(); ++i) {
    const std::size_t column = list.label_columns[i];
    const std::string_view key = list.table.header()[column];
    const std::string& label = scenario.labels[i];
    if (column == columns.twin && !twins_differ) continue;
    after_twin += key == "manager.mode" || key == "manager.site" ? 1 : 0;
    const bool speaks_for_itself = column == columns.scene || column == columns.condition ||
                                   column == columns.twin || key == "manager.mode" ||
                                   key == "model.behaviour";
    (column == columns.twin || (columns.twin && key.starts_with("manager.")) ? design : problem)
        .push_back(speaks_for_itself && !label.empty()
                       ? label
                       : fmt::format("{} {}", key.substr(key.find('.') + 1),
                                     label.empty() ? "not set" : label));
  }
  // The table does not show where the twin stood among the keys, so it goes where a flag puts it.
  if (twins_differ) std::rotate(design.begin(), design.begin() + 1, design.end() - after_twin);
  if (!columns.scene) {
    scenario.labels.insert(scenario.labels.begin(), "all runs");
    if (problem.empty() || columns.condition) problem.insert(problem.begin(), "all runs");
  }
  scenario.problem = fmt::to_string(fmt::join(problem, ", "));
  scenario.design = fmt::to_string(fmt::join(design, ", "));
}

void name_labels(const RunList& list, RunsTable& table) {
  // A label must not take the place of a key or a column of the results.
  constexpr std::string_view kTaken =
      "scene checker measure threshold seed updates* deviation* bytes_* hypervolume* target leads "
      "freeerror leasterror persistenceerror setting_at*";
  table.label_names = {"scene"};
  if (list.columns.condition) table.label_names.emplace_back("condition");
  if (list.columns.twin) table.label_names.emplace_back("twin");
  table.fixed_labels = table.label_names.size();
  for (const std::size_t column :
       std::span(list.label_columns).subspan(table.fixed_labels - (list.columns.scene ? 0 : 1))) {
    const std::string name = flag_value_for(list.table, column);
    table.label_names.push_back(is_named_like(name, kTaken) ? "by_" + name : name);
  }
}

RunsTable tabled(const RunList& list, std::optional<double> target) {
  const RunColumns& columns = list.columns;
  RunsTable table{.seeds = list.seeds};
  name_labels(list, table);
  const Judging judging{.measure = columns.error_name,
                        .title = columns.error_name == "deviation" ? "deviation" : "error",
                        .fixed_target = target,
                        .free_title = "free error",
                        .is_simulated = false,
                        .has_bytes = columns.bytes.has_value(),
                        .has_persistence = columns.persistence.has_value()};
  const auto twin =
      std::ranges::find(list.label_columns, columns.twin) - list.label_columns.begin();
  const bool twins_differ =
      columns.twin && std::ranges::any_of(list.scenarios, [&](const auto& labels) {
        return labels[twin] != list.scenarios.front()[twin];
      });
  std::map<std::string, std::size_t> problems;
  std::size_t results = 0;
  for (const ListedRuns runs : in_order_of_file(list.runs, &ListedRun::scenario)) {
    TabledScenario scenario{.labels = list.scenarios[runs.front().scenario],
                            .free = baseline_runs(runs, list.free),
                            .least = baseline_runs(runs, list.least),
                            .persistence = baseline_runs(runs, list.persistence),
                            .judging = judging};
    name_scenario(list, twins_differ, scenario);
    for (const ListedRuns own : in_order_of_file(runs, &ListedRun::checker))
      scenario.checkers.push_back(tabled_checker(list, own));
    if (scenario.checkers.size() > kMostTabledCheckers)
      throw InputError({list.table.name()},
                       "found more than the limit of " + counted(kMostTabledCheckers, "checker"));
    refuse_too_many_runs(list.table, list.runs.size(), results += scenario.checkers.size());
    const std::size_t problem =
        problems.try_emplace(scenario.problem, problems.size()).first->second;
    table.problems.resize(problems.size());
    table.problems[problem].push_back(table.scenarios.size());
    table.scenarios.push_back(std::move(scenario));
  }
  return table;
}

}  // namespace

RunsTable read_runs(Source source, const RunsSettings& settings, Notes& notes) {
  constexpr auto kExpected =
      std::to_array<std::string_view>({"checker", "threshold", "updates", "[run number]"});
  // Only the roles of the columns show whether a row is a run, so the list of runs decides that.
  TableSettings every_row = settings.table;
  every_row.keep_totals = every_row.skip_missing = true;
  const CsvTable file(std::move(source), kExpected, kMostTabledRuns, every_row, notes);
  refuse_too_many_runs(file, file.rows(), 0);
  RunList list =
      list_runs(file, choose_run_columns(file, settings.columns), settings.table.skip_missing);
  narrow_to_runs(list);
  RunsTable table = tabled(list, settings.target);
  for (const std::vector<std::size_t>& places : table.problems) {
    TabledProblem problem{file, table, {}};
    for (const std::size_t place : places) problem.rivals.push_back(&table.scenarios[place]);
    pair_by_seed(problem, settings.table.skip_missing);
    find_baselines(problem);
    problem.for_each_setting(
        [&](const auto&, const auto& setting) { table.runs += setting.runs.size(); });
  }
  note_unpaired(file, table);
  return table;
}

}  // namespace dronetwin
