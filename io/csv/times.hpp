#pragma once

#include <algorithm>

#include "io/csv/table.hpp"

namespace dronetwin {

/// How the dates or the times of day in a column are written.
struct DateForm {
  DateOrder order = DateOrder::day_first;
  bool lacks_year = false;        ///< The dates have no year, so one was made up.
  bool packed = false;            ///< A time of day is written as 102030.
  bool passes_midnight = false;   ///< The times have no date, and run on into another day.
  bool spreadsheet_days = false;  ///< A date is written as a number of days, such as 45005.
};

/// What the times of a column mean.
struct TimeScale {
  bool on_calendar = false;      ///< They are dates or Unix times, and count seconds since 1970.
  std::optional<double> unit{};  ///< One of them has this many seconds, if that is known.
  bool rescaled = false;         ///< They are not the numbers that the file shows.
  double written_unit = 1;       ///< Of Unix times, one of those numbers has this many seconds.
  DateForm form{};
};

struct TimeColumn : TimeScale {
  std::vector<std::optional<Instant>>
      values{};  ///< None is missing, unless the options skip those.
};

/// Counts from 0, and changes the order of `values`.
template <class Value>
Value nth_smallest(std::vector<Value>& values, std::size_t n) {
  std::ranges::nth_element(values, values.begin() + static_cast<std::ptrdiff_t>(n));
  return values[n];
}

/// The lower median of at least one.
template <class Interval>
Interval median_interval(std::vector<Interval> intervals) {
  return nth_smallest(intervals, (intervals.size() - 1) / 2);
}

/// What a reader knows about times from outside their column.
struct TimeClues {
  /// This column tells tracks apart, so the clock may start again with each.
  std::optional<std::size_t> id{};
  /// Another file shows that the dates lie about here. That settles the order of day and month, and
  /// whether numbers are a spreadsheet's days.
  std::optional<Instant> near{};
};

/// Reads numbers, Unix times from seconds to nanoseconds, dates, durations, or times of day. A time
/// that is split over several columns is put together.
TimeColumn read_times(const CsvTable& table, std::size_t column, const TimeClues& clues = {});

/// Gives 10:20:30 for 102030, and any text that is not five or six digits as it is.
std::string with_colons(std::string_view packed);
/// Gives the seconds since 1970 of a date that a spreadsheet writes as a number of days.
Instant from_spreadsheet_day(Instant day);

// These two are parts of `read_times`.

TimeColumn read_numeric_times(const CsvTable& table, std::size_t column, const TimeClues& clues);
/// True if its numbers are times of day without colons, such as 102030.
bool holds_packed_clock(const CsvTable& table, std::size_t column);

}  // namespace dronetwin
