#include "studies/fidelity/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/csv/chooser.hpp"

namespace dronetwin {
namespace {

/// Counts the rows whose values are not those of the row before.
std::size_t changes_in(const Trace& trace) {
  std::size_t changes = 0;
  for (std::size_t i = 1; i < trace.rows.size(); ++i)
    changes += trace.rows[i].values != trace.rows[i - 1].values ? 1 : 0;
  return changes;
}

/// True if most rows follow the one before by about the usual interval.
bool is_regular(const Trace& trace) {
  const Instant usual = usual_interval(trace);
  std::size_t even = 0;
  for (std::size_t i = 1; i < trace.rows.size(); ++i)
    even += std::abs(trace.rows[i].time - trace.rows[i - 1].time - usual) < usual / 10 ? 1 : 0;
  return 3 * even >= 2 * (trace.rows.size() - 1);
}

/// True if it keeps coming back to a few values.
bool has_few_levels(const Trace& trace) {
  std::set<std::vector<double>> levels;
  for (const Trace::Snapshot& row : trace.rows) {
    levels.insert(row.values);
    if (2 * levels.size() > trace.rows.size() + 1) return false;
  }
  return true;
}

}  // namespace

Instant usual_interval(const Trace& trace) {
  std::vector<Instant> intervals;
  intervals.reserve(trace.rows.size());
  for (std::size_t i = 1; i < trace.rows.size(); ++i) {
    if (trace.rows[i].time > trace.rows[i - 1].time)
      intervals.push_back(trace.rows[i].time - trace.rows[i - 1].time);
  }
  return intervals.empty() ? 0 : median_interval(std::move(intervals));
}

void ask_unless_one_series(const Trace& trace) {
  std::vector<const Trace::Snapshot*> rows;
  std::size_t falls = 0;
  for (const Trace::Snapshot& row : trace.rows) {
    if (row.missing || row.lacks_time) continue;
    falls += !rows.empty() && row.time < rows.back()->time ? 1 : 0;
    rows.push_back(&row);
  }
  if (falls > 0) std::ranges::stable_sort(rows, {}, &Trace::Snapshot::time);
  const auto copies = std::ranges::unique(rows, [](const auto* one, const auto* other) {
    return one->time == other->time && one->values == other->values;
  });
  rows.erase(copies.begin(), copies.end());
  // Rows that are merely out of order go back about as often in time as in the file. Two passes
  // through one period take turns far more often.
  std::size_t turns = 0;
  std::size_t repeats = 0;
  for (std::size_t i = 1; i < rows.size(); ++i) {
    turns += rows[i] < rows[i - 1] ? 1 : 0;
    repeats += rows[i]->time == rows[i - 1]->time ? 1 : 0;
  }
  const bool starts_again = turns > 2 * falls;
  if (trace.series.empty() && !starts_again && 4 * repeats <= trace.rows.size()) return;
  std::vector<Answer> answers = trace.series;
  answers.push_back(by_rows_answer());
  answers.push_back(
      {"it is one series, in which the last row of each time counts", {{"--by", "time"}}});
  throw Question({trace.file},
                 !trace.series.empty() ? "it seems to hold several series"
                 : starts_again        ? "its time starts again"
                                       : "its times do not tell its rows apart",
                 std::move(answers));
}

void put_in_order(Trace& trace, Notes& notes) {
  const auto note = [&](const std::string& text) { notes.push_back(trace.file + ": " + text); };
  if (!std::ranges::is_sorted(trace.rows, {}, &Trace::Snapshot::time)) {
    std::ranges::stable_sort(trace.rows, {}, &Trace::Snapshot::time);
    note("its rows are put in order of time; --by rows takes them as they are");
  }
  std::vector<Trace::Snapshot> kept;
  kept.reserve(trace.rows.size());
  std::size_t missing = 0;
  std::size_t differing = 0;
  for (Trace::Snapshot& row : trace.rows) {
    if (row.missing || row.lacks_time) {
      ++missing;
      if (!kept.empty() && !kept.back().lapse && (row.lacks_time || row.time > kept.back().time))
        kept.back().lapse = row.time;
    } else if (kept.empty() || kept.back().time != row.time) {
      kept.push_back(std::move(row));
    } else {
      differing += kept.back().values != row.values ? 1 : 0;
      kept.back() = std::move(row);
    }
  }
  if (kept.empty())
    throw InputError({trace.file}, "no row is left once the missing values are left out");
  if (missing > 0) note(counted(missing, "row") + " with a missing value left out");
  if (const std::size_t repeats = trace.rows.size() - kept.size() - missing; repeats > 0)
    note(fmt::format(
        "where a time repeats, only its last row counts, which leaves out {}{}; --by rows keeps "
        "them all",
        counted(repeats, "row"),
        differing > 0 ? fmt::format(", {} with other values (--where picks one series of several)",
                                    grouped(differing))
                      : ""));
  trace.rows = std::move(kept);
}

bool is_logged_on_change(const Trace& trace, const Trace& other) {
  const std::size_t count = trace.rows.size();
  const std::size_t changes = changes_in(trace);
  // A logger also repeats a value when it comes back, and when it stops.
  std::size_t repeats = 0;
  for (std::size_t i = 1; i + 1 < count; ++i)
    repeats += !trace.rows[i - 1].lapse && trace.rows[i].values == trace.rows[i - 1].values ? 1 : 0;
  if (count < 2 || 4 * repeats > changes) return false;
  const std::size_t other_changes = changes_in(other);
  const bool other_steps = 3 * other_changes < other.rows.size() && other_changes <= 2 * count &&
                           other.rows.size() > 2 * count;
  const bool moves_in_steps = other_steps || std::ranges::count(trace.exact, false) == 0;
  const bool is_named = is_named_like(trace.time_name, roles::kChangeTimeNames);
  const bool goes_to_and_fro = repeats == 0 && count > 3 && has_few_levels(trace);
  // Even intervals are those of samples, so it takes two signs to see a timer's changes in them.
  if (is_regular(trace)) return moves_in_steps && (is_named || goes_to_and_fro);
  return moves_in_steps || is_named || goes_to_and_fro;
}

}  // namespace dronetwin
