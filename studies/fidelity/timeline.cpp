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

/// True if it keeps coming back to a few values.
bool has_few_levels(const Trace& trace) {
  std::set<std::vector<double>> levels;
  for (const Trace::Snapshot& row : trace.rows) {
    levels.insert(row.values);
    if (2 * levels.size() > trace.rows.size() + 1) return false;
  }
  return true;
}

/// Gives the rows that have a value in a column.
std::vector<std::size_t> rows_with_value(const Trace& trace, std::size_t column) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < trace.rows.size(); ++row) {
    if (!std::isnan(trace.rows[row].values[column])) rows.push_back(row);
  }
  return rows;
}

/// Interpolates a column between the rows that have a value in it, unless they are far apart.
void fill_column(Trace& trace, std::size_t column) {
  const std::vector<std::size_t> known = rows_with_value(trace, column);
  std::vector<Instant> intervals;
  for (std::size_t i = 1; i < known.size(); ++i)
    intervals.push_back(trace.rows[known[i]].time - trace.rows[known[i - 1]].time);
  const Instant longest = 10 * median_interval(intervals);
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    const Trace::Snapshot& from = trace.rows[known[i]];
    const Trace::Snapshot& to = trace.rows[known[i + 1]];
    for (std::size_t row = known[i] + 1; row < known[i + 1] && intervals[i] <= longest; ++row) {
      Trace::Snapshot& between = trace.rows[row];
      const Trace::Snapshot& last = between.time == to.time ? to : from;
      between.values[column] = last.values[column];
      if (trace.exact[column])
        between.texts[column] = last.texts[column];
      else if (between.time < to.time)
        between.values[column] =
            std::lerp(from.values[column], to.values[column],
                      static_cast<double>((between.time - from.time) / intervals[i]));
    }
  }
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

void leave_out_stray_time(Trace& trace, Notes& notes) {
  constexpr Instant kYear = 365 * kSecondsInADay;
  std::vector<Trace::Snapshot>& rows = trace.rows;
  if (rows.size() < 5) return;
  const auto [first, last] = std::ranges::minmax_element(rows, {}, &Trace::Snapshot::time);
  for (const auto stray : {first, last}) {
    Instant from = INFINITY;
    Instant to = -INFINITY;
    for (auto row = rows.begin(); row != rows.end(); ++row) {
      if (row == stray) continue;
      from = std::min(from, row->time);
      to = std::max(to, row->time);
    }
    // Unix times are not known for dates if one of them is 0.
    const bool are_dates = trace.on_calendar || (stray == first && from > kEarliestUnixTime);
    const Instant apart = std::max(from - stray->time, stray->time - to);
    if (!are_dates || apart < std::max(kYear, 10 * (to - from))) continue;
    notes.push_back(
        fmt::format("{}: the time {} lies years from all others, so its row is left out",
                    trace.file, in_quotes(stray->label)));
    stray->time = stray == rows.begin() ? 2 * rows[1].time - rows[2].time : std::prev(stray)->time;
    stray->missing = stray->lacks_time = true;
    return;
  }
}

void join_columns(Trace& trace, Notes& notes) {
  const std::size_t complete = std::ranges::count(trace.rows, false, &Trace::Snapshot::missing);
  for (std::size_t column = 0; column < trace.exact.size(); ++column) {
    if (rows_with_value(trace, column).size() <= std::max<std::size_t>(2 * complete, 1)) return;
  }
  std::ranges::stable_sort(trace.rows, {}, &Trace::Snapshot::time);
  for (std::size_t column = 0; column < trace.exact.size(); ++column) fill_column(trace, column);
  for (Trace::Snapshot& row : trace.rows)
    row.missing = std::ranges::any_of(row.values, [](double value) { return std::isnan(value); });
  notes.push_back(trace.file +
                  ": its columns have their values in different rows, so each is interpolated "
                  "between its own");
}

bool is_regular(const Trace& trace) {
  const Instant usual = usual_interval(trace);
  std::size_t even = 0;
  for (std::size_t i = 1; i < trace.rows.size(); ++i)
    even += std::abs(trace.rows[i].time - trace.rows[i - 1].time - usual) < usual / 10 ? 1 : 0;
  return 3 * even >= 2 * (trace.rows.size() - 1);
}

ChangeSigns signs_of_changes(const Trace& trace, const Trace& other) {
  const std::size_t count = trace.rows.size();
  const std::size_t changes = changes_in(trace);
  // A logger also repeats a value when it comes back, and when it stops.
  std::size_t repeats = 0;
  for (std::size_t i = 1; i + 1 < count; ++i)
    repeats += !trace.rows[i - 1].lapse && trace.rows[i].values == trace.rows[i - 1].values ? 1 : 0;
  if (count < 2 || 4 * repeats > changes) return ChangeSigns::none;
  const std::size_t other_changes = changes_in(other);
  const bool other_steps = 3 * other_changes < other.rows.size() && other_changes <= 2 * count &&
                           other.rows.size() > 2 * count;
  const bool moves_in_steps = other_steps || std::ranges::count(trace.exact, false) == 0;
  const bool is_named = is_named_like(trace.time_name, roles::kChangeTimeNames);
  const bool goes_to_and_fro = repeats == 0 && count > 3 && has_few_levels(trace);
  const std::ptrdiff_t signs =
      std::ranges::count(std::array{moves_in_steps, is_named, goes_to_and_fro}, true);
  // Even intervals are those of samples, so it takes two signs to see a timer's changes in them.
  if (is_regular(trace))
    return moves_in_steps && signs > 1 ? ChangeSigns::strong : ChangeSigns::none;
  if (signs == 0) return ChangeSigns::uneven_times;
  return signs > 1 ? ChangeSigns::strong : ChangeSigns::weak;
}

}  // namespace dronetwin
