#include "studies/fronts/run_cases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>

#include "io/text/numbers.hpp"
#include "studies/fronts/case_evidence.hpp"
#include "studies/fronts/verdict.hpp"

namespace dronetwin {
namespace {

CaseName case_name(const RunList& list, std::size_t column) {
  const std::string_view name = list.table.header()[column];
  if (is_named_like(name, roles::kSeed.names) || is_named_like(name, roles::kSeed.hints) ||
      is_named_like(name, roles::kResultNames))
    return CaseName::incidental;
  return is_named_like(name, roles::kParameterNames) ? CaseName::parameter : CaseName::nothing;
}

/// A column with more values than this is no setting of a grid.
std::size_t most_cases(const RunList& list) {
  return std::min(list.table.rows() / 2, kMostVerdicts);
}

std::vector<ListedRuns> clashes_in(const RunList& list) {
  std::vector<ListedRuns> clashes;
  for_each_stretch(list.runs, &ListedRun::step_key, [&](ListedRuns rows) {
    if (std::ranges::count(rows, rows.front().figures, &ListedRun::figures) < std::ssize(rows))
      clashes.push_back(rows);
  });
  return clashes;
}

/// How a column tells apart the rows that clash.
struct ClashFit {
  std::size_t column = 0;
  double fill = 0;  ///< A clash has this share of all the column's values, on average.
  double even = 0;  ///< This share of the clashes has each of its values equally often.
  bool settles_all = true;
  bool reaches_all = true;  ///< Each value comes with most checkers, as no rerun does.

  bool was_swept() const { return fill >= 0.8 && reaches_all; }
};

ClashFit fit_to_clashes(const RunList& list, const CaseValues& values, std::size_t column,
                        std::span<const ListedRuns> clashes) {
  ClashFit fit{column};
  std::map<std::uint32_t, std::set<std::uint32_t>> checkers_with;
  std::map<std::uint32_t, std::size_t> runs_with;
  std::set<std::uint32_t> checkers;
  for (const ListedRun& run : list.runs) {
    if (!values.applies_to(run)) continue;
    checkers_with[values.of(run)].insert(run.checker);
    checkers.insert(run.checker);
    ++runs_with[values.of(run)];
  }
  for (const auto& [value, own] : checkers_with)
    fit.reaches_all = fit.reaches_all && 2 * own.size() > checkers.size() &&
                      4 * runs_with[value] > runs_with.begin()->second;
  double count = 0;
  for (const ListedRuns rows : clashes) {
    const auto counts = values.counts_in({&rows, 1});
    fit.settles_all = fit.settles_all && counts.size() == rows.size();
    if (!values.applies_to(rows.front()) || runs_with.size() < 2) continue;
    ++count;
    fit.fill += static_cast<double>(counts.size()) / static_cast<double>(runs_with.size());
    const auto is_usual = [&](const auto& entry) { return entry.second == counts.begin()->second; };
    fit.even += counts.size() > 1 && std::ranges::all_of(counts, is_usual) ? 1 : 0;
  }
  fit.fill /= std::max(1.0, count);
  fit.even /= std::max(1.0, count);
  return fit;
}

/// Offers a column as the steps of a log, if no run has had an update at its least value.
std::optional<Answer> as_steps(const RunList& list, std::size_t column) {
  if (list.columns.is_step_named) return std::nullopt;
  const auto value = [&](const ListedRun& run) {
    return list.table.try_number(run.row, column).value_or(INFINITY);
  };
  const double first = value(std::ranges::min(list.runs, {}, value));
  if (std::ranges::any_of(list.runs, [&](const ListedRun& run) {
        return run.figures.updates > 0 && value(run) == first;
      }))
    return std::nullopt;
  const std::string name = flag_value_for(list.table, column);
  return Answer{fmt::format("{} counts the steps of each run", in_quotes(name)),
                {{std::string(roles::kRunStep.flag), name}}};
}

[[noreturn]] void ask_about_clash(const RunList& list, ListedRuns clash,
                                  std::span<const ClashFit> fits) {
  constexpr std::size_t kMostOffered = 4;
  const CsvTable& table = list.table;
  const std::size_t seed = list.columns.seed.value();
  std::vector<Answer> answers;
  for (const ClashFit& fit : fits) {
    if (!fit.settles_all || answers.size() >= kMostOffered) continue;
    if (const auto steps = as_steps(list, fit.column)) answers.push_back(*steps);
    const std::string name = flag_value_for(table, fit.column);
    answers.push_back(
        {fmt::format("each {} is a case of its own", in_quotes(name)), {{"--by", name}}});
  }
  answers.push_back({"each row is a run of its own, whatever its seed",
                     {{"--ignore", flag_value_for(table, seed)}}});
  const ListedRun& second = *std::ranges::find_if(
      clash, [&](const ListedRun& run) { return run.figures != clash.front().figures; });
  throw Question(table.place(second.row, seed),
                 fmt::format("found a second run of {} on the seed {}, with other results than on "
                             "line {}. {}",
                             list.setting_text(second), shortened(table.cell(second.row, seed), 40),
                             table.line(clash.front().row), columns_text(table)),
                 std::move(answers));
}

bool varies_within_a_scenario(const RunList& list, std::size_t column) {
  const CaseValues values = CaseValues::in(list, column).value();
  bool varies = false;
  for_each_stretch(list.runs, &ListedRun::scenario,
                   [&](ListedRuns runs) { varies = varies || values.varies_in(runs); });
  return varies;
}

/// Splits by as few of the columns as it takes, since two may name the same cases.
Answer by_cases(RunList list, std::span<const std::size_t> columns) {
  Answer answer{"each value is a case of its own", {}};
  for (const std::size_t column : columns) {
    if (!varies_within_a_scenario(list, column)) continue;
    answer.flags.push_back({"--by", flag_value_for(list.table, column)});
    split_runs_by(list, column);
    list.sort();
  }
  return answer;
}

/// Keeps the runs with the usual value of each column, and the checkers that have no value there.
Answer only_usual_runs(const RunList& list, std::span<const std::size_t> columns) {
  Answer answer{"only the usual runs count, as when the others crashed", {}};
  std::vector<ListedRun> runs = list.runs;
  for (const std::size_t column : columns) {
    const CaseValues values = CaseValues::in(list, column).value();
    const std::uint32_t usual = values.usual_in(std::array{ListedRuns(runs)});
    std::erase_if(runs, [&](const ListedRun& run) {
      return values.applies_to(run) && values.of(run) != usual;
    });
    std::set<std::uint32_t> kept;
    for (const ListedRun& run : runs) {
      if (kept.insert(values.of(run)).second)
        answer.flags.push_back({"--where", fmt::format("{}={}", flag_value_for(list.table, column),
                                                       list.table.cell(run.row, column))});
    }
  }
  return answer;
}

std::string names_text(const CsvTable& table, std::span<const std::size_t> columns) {
  std::vector<std::string> names;
  for (const std::size_t column : columns) names.push_back(column_in_quotes(table, column));
  return shortened(fmt::to_string(fmt::join(names, ", ")), 300);
}

}  // namespace

void split_runs_by(RunList& list, std::size_t column) {
  const CaseValues values = CaseValues::in(list, column).value();
  std::vector<std::vector<std::string>> scenarios;
  std::vector<std::map<std::uint32_t, std::uint32_t>> parts(list.scenarios.size());
  const auto part_for = [&](const ListedRun& run) {
    const auto [part, is_new] = parts[run.scenario].try_emplace(values.of(run), scenarios.size());
    if (is_new)
      scenarios.emplace_back(list.scenarios[run.scenario])
          .push_back(values.labels.names[values.of(run)]);
    return part->second;
  };
  std::vector<ListedRun> shared;
  std::ranges::remove_copy_if(list.runs, std::back_inserter(shared),
                              [&](const ListedRun& run) { return values.applies_to(run); });
  std::erase_if(list.runs, [&](const ListedRun& run) { return !values.applies_to(run); });
  for (ListedRun& run : list.runs) run.scenario = part_for(run);
  if (!shared.empty() && !list.runs.empty())
    list.table.note(fmt::format(
        "checkers without a value in {}, such as {}, join each of its cases",
        column_in_quotes(list.table, column), in_quotes(list.checkers[shared.front().checker])));
  for (const ListedRun& run : shared) {
    if (parts[run.scenario].empty()) part_for(run);
    for (const auto& part : parts[run.scenario]) list.runs.emplace_back(run).scenario = part.second;
    refuse_too_many_runs(list.table, list.runs.size(), 0);
  }
  list.scenarios = std::move(scenarios);
  list.label_columns.push_back(column);
  std::erase(list.columns.others, column);
}

void split_clashing_runs(RunList& list) {
  for (std::vector clashes = clashes_in(list); !clashes.empty(); clashes = clashes_in(list)) {
    std::vector<ClashFit> fits;
    for (const std::size_t column : list.columns.others) {
      if (is_named_like(list.table.header()[column], roles::kResultNames)) continue;
      if (const auto values = CaseValues::in(list, column, most_cases(list)))
        fits.push_back(fit_to_clashes(list, *values, column, clashes));
    }
    std::ranges::stable_sort(fits, std::greater{},
                             [](const ClashFit& fit) { return fit.fill + fit.even; });
    if (fits.empty() || !fits.front().was_swept() ||
        case_name(list, fits.front().column) == CaseName::incidental ||
        as_steps(list, fits.front().column))
      ask_about_clash(list, clashes.front(), fits);
    list.table.note(
        fmt::format("each setting was run with several values of {}, so each value is "
                    "judged by itself; --where picks one",
                    column_in_quotes(list.table, fits.front().column)));
    split_runs_by(list, fits.front().column);
    list.sort();
  }
}

void ask_about_cases(const RunList& list) {
  const CsvTable& table = list.table;
  std::vector<std::size_t> likely;
  std::vector<std::size_t> possible;
  for (const std::size_t column : list.columns.others) {
    const CaseName name = case_name(list, column);
    const auto values =
        CaseValues::in(list, column, name == CaseName::parameter ? SIZE_MAX : most_cases(list));
    const CaseSign sign = values ? sign_of_cases(list, *values, name) : CaseSign::none;
    if (sign != CaseSign::none) (sign == CaseSign::likely ? likely : possible).push_back(column);
  }
  if (!possible.empty())
    table.note(
        fmt::format("runs with different values of {} are judged together, since their "
                    "results show no clear gap; --by splits them, and --where picks some",
                    names_text(table, possible)));
  if (likely.empty()) return;
  std::vector answers{by_cases(list, likely), only_usual_runs(list, likely)};
  if (const auto steps = as_steps(list, likely.front())) answers.insert(answers.begin(), *steps);
  if (!list.columns.is_seed_named && list.seeds.size() >= list.runs.size() && likely.size() == 1) {
    const CaseValues values = CaseValues::in(list, likely.front()).value();
    std::set<std::pair<decltype(ListedRun().setting_key()), std::uint32_t>> runs;
    for (const ListedRun& run : list.runs) runs.emplace(run.setting_key(), values.of(run));
    std::size_t settings = 0;
    for_each_stretch(list.runs, &ListedRun::setting_key, [&](ListedRuns) { ++settings; });
    if (runs.size() == list.runs.size() && 2 * runs.size() > 3 * settings)
      answers.push_back(
          {"each value is a seed",
           {{std::string(roles::kSeed.flag), flag_value_for(table, likely.front())}}});
  }
  answers.push_back({"all runs are repeats of one case", {}});
  for (const std::size_t column : likely)
    answers.back().flags.push_back({"--ignore", flag_value_for(table, column)});
  throw Question({table.name()},
                 fmt::format("the runs of one checker differ in {}, so they may be of different "
                             "cases, or some may not have finished",
                             names_text(table, likely)),
                 std::move(answers));
}

}  // namespace dronetwin
