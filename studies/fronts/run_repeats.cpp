#include "studies/fronts/run_repeats.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <unordered_map>

#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

/// Two spellings are one checker if they meet in a scenario, but never on one run.
bool are_one_checker(const RunList& list, std::uint32_t one, std::uint32_t other) {
  std::set<std::uint32_t> scenarios;
  std::set<std::tuple<std::uint32_t, double, std::uint32_t>> runs;
  for (const ListedRun& run : list.runs) {
    if (run.checker != one) continue;
    scenarios.insert(run.scenario);
    runs.emplace(run.scenario, run.threshold, run.seed);
  }
  bool meet = false;
  for (const ListedRun& run : list.runs) {
    if (run.checker != other) continue;
    if (runs.contains({run.scenario, run.threshold, run.seed})) return false;
    meet = meet || scenarios.contains(run.scenario);
  }
  return meet;
}

/// Offers to read only the rows at the last step of each scenario. If that would let `short_run`
/// through, since another scenario ends where it does, the offer is for its own scenario alone.
Answer only_full_runs(const RunList& list, const ListedRun& short_run) {
  const std::size_t column = list.columns.step.value();
  const auto filter = [&](std::size_t in, const std::string& value) {
    return Answer::Flag{"--where", flag_value_for(list.table, in) + "=" + value};
  };
  std::map<double, std::string> lasts;
  std::string own_last;
  for_each_stretch(list.runs, &ListedRun::scenario, [&](ListedRuns runs) {
    const ListedRun last = std::ranges::max(runs, {}, &ListedRun::step);
    lasts[last.step] = list.table.label(last.row, column);
    if (last.scenario == short_run.scenario) own_last = lasts[last.step];
  });
  Answer answer{"only runs that reach the last step count", {}};
  if (!lasts.contains(short_run.step)) {
    for (const auto& last : lasts) answer.flags.push_back(filter(column, last.second));
    return answer;
  }
  answer.condition += ", in that case alone";
  for (std::size_t i = 0; i < list.label_columns.size(); ++i)
    answer.flags.push_back(filter(list.label_columns[i], list.scenarios[short_run.scenario][i]));
  answer.flags.push_back(filter(column, own_last));
  return answer;
}

/// A run that crashed has had no time for its updates. One that met its goal early looks the same.
void ask_about_short_runs(const RunList& list) {
  std::vector<const ListedRun*> short_runs;
  bool ends_vary = false;
  for_each_stretch(list.runs, &ListedRun::scenario, [&](ListedRuns runs) {
    const double last = std::ranges::max(runs, {}, &ListedRun::step).step;
    const auto full = std::ranges::count(runs, last, &ListedRun::step);
    // If hardly any runs share the last step, it is no limit that the others have missed.
    const bool is_limit = full > 1 && 10 * full >= std::ssize(runs);
    for_each_stretch(runs, &ListedRun::setting_key, [&](ListedRuns repeats) {
      double fewest = INFINITY;
      for (const ListedRun& run : repeats)
        fewest = run.step == last ? std::min(fewest, run.figures.updates) : fewest;
      for (const ListedRun& run : repeats) {
        if (run.step >= 0.9 * last || run.figures.updates > 0.9 * fewest) continue;
        ends_vary = true;
        if (is_limit) short_runs.push_back(&run);
      }
    });
  });
  const std::size_t column = list.columns.step.value();
  if (ends_vary && short_runs.empty())
    list.table.note(fmt::format("the runs end at different values of {}, and all of them count",
                                column_in_quotes(list.table, column)));
  if (short_runs.empty()) return;
  throw Question(
      list.table.place(short_runs.front()->row, column),
      fmt::format("found {} that stopped before the last step, such as this one of {}",
                  counted(short_runs.size(), "run"), list.setting_text(*short_runs.front())),
      {only_full_runs(list, *short_runs.front()),
       {"runs may end at any step",
        {{std::string(roles::kRunStep.flag), flag_value_for(list.table, column)}}}});
}

/// Without seeds, a setting's runs are known only as its rows at one step.
std::vector<ListedRun> last_steps_of_settings(const RunList& list) {
  std::vector<ListedRun> kept;
  const double start = std::ranges::min(list.runs, {}, &ListedRun::step).step;
  std::size_t settings = 0;
  std::size_t logged = 0;
  std::optional<ListedRun> lost;
  for_each_stretch(list.runs, &ListedRun::setting_key, [&](ListedRuns rows) {
    const auto [first, last] = std::ranges::minmax(rows, {}, &ListedRun::step);
    const auto rows_at = [&](double step) {
      return std::ranges::count(rows, step, &ListedRun::step);
    };
    const auto ended = rows_at(first.step) - rows_at(last.step);
    ++settings;
    // In a log, every run has a row at the first step.
    if (first.step == start && start < last.step &&
        (ended == 0 || (ended > 0 && 2 * start <= last.step)))
      ++logged;
    if (ended > 0) lost = first;
    std::ranges::copy_if(rows, std::back_inserter(kept),
                         [end = last.step](const ListedRun& row) { return row.step == end; });
  });
  if (5 * logged <= 4 * settings) return list.runs;
  if (lost)
    throw Question(list.table.place(lost->row, list.columns.step.value()),
                   fmt::format("the runs of {} end at different steps, and no column tells them "
                               "apart; {} names one",
                               list.setting_text(*lost), roles::kSeed.flag),
                   {only_full_runs(list, *lost)});
  return kept;
}

std::vector<ListedRun> last_steps_of_runs(const RunList& list) {
  std::vector<ListedRun> kept;
  for_each_stretch(list.runs, &ListedRun::run_key, [&](ListedRuns rows) {
    const auto fall = std::ranges::is_sorted_until(
        rows, {}, [](const ListedRun& row) { return row.figures.updates; });
    if (fall != rows.end())
      throw Question(list.table.place(fall->row, list.columns.updates),
                     fmt::format("found fewer updates than at an earlier step of this run of {}; "
                                 "expected their sum so far, or one row for each run",
                                 list.setting_text(*fall)),
                     {{"each value of the steps is a case of its own",
                       {{"--by", flag_value_for(list.table, list.columns.step.value())}}}});
    kept.push_back(rows.back());
  });
  return kept;
}

/// A few large steps may be the lengths of runs that were swept.
void ask_about_lengths(const RunList& list) {
  constexpr std::size_t kMostLengths = 3;
  std::set<double> steps;
  for (const ListedRun& run : list.runs) {
    steps.insert(run.step);
    if (steps.size() > kMostLengths || run.step <= 1) return;
  }
  const std::string name = flag_value_for(list.table, list.columns.step.value());
  throw Question(
      {list.table.name()},
      fmt::format("each setting has rows at {} values of {}", steps.size(), in_quotes(name)),
      {{"the rows follow each run, and the last one counts",
        {{std::string(roles::kRunStep.flag), name}}},
       {"runs of each length are a case of their own", {{"--by", name}}}});
}

}  // namespace

void join_spellings(RunList& list) {
  std::map<std::string, std::uint32_t> first_spellings;
  for (std::uint32_t checker = 0; checker < list.checkers.size(); ++checker) {
    const std::uint32_t first =
        first_spellings.try_emplace(lowered(list.checkers[checker]), checker).first->second;
    if (first == checker || !are_one_checker(list, first, checker)) continue;
    if (list.checkers[checker] != list.checkers[first])
      list.table.note(fmt::format("{} is taken for the checker {}",
                                  in_quotes(list.checkers[checker]),
                                  in_quotes(list.checkers[first])));
    for (ListedRun& run : list.runs) run.checker = run.checker == checker ? first : run.checker;
    list.sort();
  }
}

void drop_repeated_rows(RunList& list) {
  std::vector<std::uint32_t> repeated;
  for (std::size_t i = 1; i < list.runs.size(); ++i) {
    if (list.runs[i].step_key() == list.runs[i - 1].step_key())
      repeated.push_back(list.runs[i].row);
  }
  list.note_left_out(repeated, "repeating the setting, the seed and the results of another row");
  list.runs.erase(std::ranges::unique(list.runs, {}, &ListedRun::step_key).begin(),
                  list.runs.end());
}

void drop_copied_rows(RunList& list) {
  constexpr std::size_t kLongNumber = 6;
  const CsvTable& table = list.table;
  const auto is_copy = [&](std::uint32_t one, std::uint32_t other) {
    for (std::size_t column = 0; column < table.header().size(); ++column) {
      if (table.cell(one, column) != table.cell(other, column)) return false;
    }
    return true;
  };
  std::vector<std::uint32_t> copies;
  for_each_stretch(list.runs, &ListedRun::setting_key, [&](ListedRuns repeats) {
    std::unordered_map<double, std::uint32_t> row_with;
    std::vector<std::uint32_t> own;
    for (const ListedRun& run : repeats) {
      const auto [first, is_new] = row_with.try_emplace(run.figures.error, run.row);
      if (!is_new && is_copy(first->second, run.row) &&
          table.cell(run.row, list.columns.error).size() >= kLongNumber)
        own.push_back(run.row);
    }
    // Among many runs, or with few possible results, some rows are equal by chance.
    if (row_with.size() > 1 && repeats.size() <= 100)
      copies.insert(copies.end(), own.begin(), own.end());
  });
  list.note_left_out(copies, "repeating another row in every digit");
  std::ranges::sort(copies);
  std::erase_if(list.runs,
                [&](const ListedRun& run) { return std::ranges::binary_search(copies, run.row); });
}

void keep_last_steps(RunList& list) {
  if (!list.columns.step) return;
  std::vector<ListedRun> kept =
      list.columns.seed ? last_steps_of_runs(list) : last_steps_of_settings(list);
  if (kept.size() < list.runs.size()) {
    if (!list.columns.is_step_named) ask_about_lengths(list);
    list.table.note(
        fmt::format("the rows follow each run by {}, so each run counts as it stands "
                    "in its last row",
                    column_in_quotes(list.table, *list.columns.step)));
    list.runs = std::move(kept);
  }
  if (!list.columns.is_step_named) ask_about_short_runs(list);
}

}  // namespace dronetwin
