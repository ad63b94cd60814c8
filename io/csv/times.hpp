#pragma once

#include <algorithm>

#include "io/csv/table.hpp"

namespace dronetwin {

/// The times of a table's rows.
struct TimeColumn {
  /// Seconds since 1970 if they are `on_calendar`; else as the file counts them. None is missing,
  /// unless the options skip those.
  std::vector<std::optional<Instant>> values;
  bool on_calendar = false;                ///< they are dates or Unix times
  std::optional<double> unit{};            ///< the seconds in one of `values`, if that is known
  bool rescaled = false;                   ///< `values` are not the numbers that the file shows
  double written_unit = 1;                 ///< of Unix times: the seconds in one of those numbers
  DateOrder order = DateOrder::day_first;  ///< in which its dates were read
  bool lacks_year = false;                 ///< its dates have no year, so one was made up
};

/// The lower median of at least one.
template <class Interval>
Interval median_interval(std::vector<Interval> intervals) {
  const auto middle = intervals.begin() + (std::ssize(intervals) - 1) / 2;
  std::ranges::nth_element(intervals, middle);
  return *middle;
}

/// Reads numbers, Unix times from seconds to nanoseconds, dates, durations, or times of day, which
/// a column `date` completes. If the column `id` tells tracks apart, the clock may start again with
/// each.
TimeColumn read_times(const CsvTable& table, std::size_t column,
                      std::optional<std::size_t> id = {});

// These two are parts of `read_times`.

TimeColumn read_numeric_times(const CsvTable& table, std::size_t column);
/// True if its numbers are times of day without colons, such as 102030.
bool holds_packed_clock(const CsvTable& table, std::size_t column);

}  // namespace dronetwin
