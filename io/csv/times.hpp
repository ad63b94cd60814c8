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
};

/// The lower median of at least one.
template <class Interval>
Interval median_interval(std::vector<Interval> intervals) {
  const auto middle = intervals.begin() + (std::ssize(intervals) - 1) / 2;
  std::ranges::nth_element(intervals, middle);
  return *middle;
}

/// By its name, such as `time`, `timestamp`, `t` or `last_changed`, and not one of `except`.
std::optional<std::size_t> find_time_column(const CsvTable& table,
                                            std::span<const std::size_t> except = {});

/// Numbers, Unix times from seconds to nanoseconds, dates, or times of day, which a column `date`
/// completes.
TimeColumn read_times(const CsvTable& table, std::size_t column);

}  // namespace dronetwin
