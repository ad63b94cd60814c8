#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"
#include "io/csv/times.hpp"

// The part of `read_times` that works out what plain numbers mean.
namespace dronetwin {
namespace {

constexpr double kSpreadsheetDayOf1970 = 25'569;

using Instants = std::span<const std::optional<Instant>>;

/// The seconds in a unit that makes all these times lie between 1989 and 2100.
std::optional<double> unix_unit(Instants values, std::span<const double> units) {
  for (const double unit : units) {
    if (std::ranges::all_of(values, [&](const std::optional<Instant>& value) {
          return !value || (*value * unit > kEarliestUnixTime && *value * unit < 4.1e9);
        }))
      return unit;
  }
  return std::nullopt;
}

/// Of `time_ms` and `TimeUS`.
std::optional<double> unit_in_name(std::string_view written) {
  const std::string name = lowered(written);
  const std::size_t split_at = name.find_last_of("_ /");
  if (split_at != std::string::npos) return seconds_in(name.substr(split_at + 1));
  return name.starts_with("time") && name.size() > 5 ? seconds_in(name.substr(4)) : std::nullopt;
}

bool is_near_whole(Instant value, double tolerance) {
  return std::abs(value - std::round(value)) <= tolerance;
}

/// Spreadsheets count days from the end of 1899. Under a name that does not say so, the sign of
/// them is that long fractions turn into whole seconds.
bool holds_spreadsheet_days(std::string_view written, Instants values,
                            std::optional<Instant> near) {
  std::size_t long_fractions = 0;
  bool in_whole_seconds = true;
  Instant shortest = 1;
  std::optional<Instant> last;
  for (const std::optional<Instant>& day : values) {
    if (!day) continue;
    if (*day <= kSpreadsheetDayOf1970 || *day >= 73'000) return false;
    long_fractions += is_near_whole(*day * 1e4L, 1e-3) ? 0 : 1;
    in_whole_seconds = in_whole_seconds && is_near_whole(*day * kSecondsInADay, 0.05);
    if (last && *last != *day) shortest = std::min(shortest, std::abs(*day - *last));
    last = day;
  }
  if (near && last && std::abs(from_spreadsheet_day(*last) - *near) < 366 * kSecondsInADay)
    return true;
  const std::string name = plain_name(written);
  // The seconds of a film, at up to 240 frames in each, have such fractions too.
  const bool could_be_seconds = shortest > 1.0 / 250;
  return name.starts_with("dat") || (long_fractions >= 2 && in_whole_seconds && !could_be_seconds);
}

/// A double holds a time of ten digits only to a quarter of a microsecond, which would blur the
/// intervals.
void restore_decimals(std::span<std::optional<Instant>> values) {
  constexpr Instant kParts = 1e4;
  const auto is_short = [&](const std::optional<Instant>& value) {
    return !value || is_near_whole(*value * kParts, 3e-3);
  };
  if (!std::ranges::all_of(values, is_short)) return;
  for (std::optional<Instant>& value : values) {
    if (value) *value = std::round(*value * kParts) / kParts;
  }
}

/// Counts the intervals between these sorted times that are the usual one.
std::ptrdiff_t usual_intervals(const std::set<double>& times, double (*seconds)(double)) {
  std::vector<double> intervals;
  intervals.reserve(times.size());
  for (auto at = times.begin(); std::next(at) != times.end(); ++at)
    intervals.push_back(std::round(1e3 * (seconds(*std::next(at)) - seconds(*at))));
  return std::ranges::count(intervals, median_interval(intervals));
}

}  // namespace

Instant from_spreadsheet_day(Instant day) {
  return std::round((day - kSpreadsheetDayOf1970) * kSecondsInADay * 100) / 100;
}

bool holds_packed_clock(const CsvTable& table, std::size_t column) {
  const std::string name = plain_name(table.header()[column]);
  if (!table.options().time_units.empty() || seconds_in(table.unit(column)) ||
      unit_in_name(table.header()[column]) || names_frames(name))
    return false;
  std::set<double> times;
  std::set<int> seconds;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view text = table.cell(row, column);
    if (is_missing(text)) continue;
    const std::size_t digits = std::min(text.find('.'), text.size());
    const double time = parse_number(text).value_or(-1);
    if ((digits != 5 && digits != 6) || time < 0 || time >= 240'000 || std::fmod(time, 100) >= 60 ||
        std::fmod(time, 10'000) >= 6000)
      return false;
    times.insert(time);
    seconds.insert(static_cast<int>(time) % 100);
  }
  if (times.size() < 3 || std::floor(*times.begin() / 100) == std::floor(*times.rbegin() / 100))
    return false;
  const auto as_clock = [](double time) {
    return time - 40 * std::floor(time / 100) - 2400 * std::floor(time / 10'000);
  };
  // A count would hardly take so many values, and never end in 60 to 99.
  return seconds.size() >= 25 || usual_intervals(times, as_clock) >
                                     usual_intervals(times, [](double time) { return time; });
}

TimeColumn read_numeric_times(const CsvTable& table, std::size_t column, const TimeClues& clues) {
  const NumberColumn numbers = table.numbers(column);
  TimeColumn times{{}, {numbers.values.begin(), numbers.values.end()}};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view text = table.cell(row, column);
    std::int64_t whole = 0;
    if (numbers.values[row].value_or(0) > kLargestWhole &&
        std::from_chars(text.begin(), text.end(), whole).ptr == text.end() && whole > 0)
      times.values[row] = whole;
  }
  const std::vector<double>& given = table.options().time_units;
  times.unit = given.empty() ? seconds_in(numbers.unit) : given.front();
  if (!times.unit) times.unit = unit_in_name(table.header()[column]);
  if (!times.unit && holds_spreadsheet_days(table.header()[column], times.values, clues.near)) {
    table.note("the column {} is read as a spreadsheet's days; --time-unit says otherwise",
               in_quotes(table.header()[column]));
    for (std::optional<Instant>& value : times.values) {
      if (value) *value = from_spreadsheet_day(*value);
    }
    return {{true, 1, true, 1, {.spreadsheet_days = true}}, std::move(times.values)};
  }
  const std::optional<double> unit = unix_unit(
      times.values, times.unit ? std::vector{*times.unit} : std::vector{1.0, 1e-3, 1e-6, 1e-9});
  if (unit ? *unit == 1 : times.values[first_with_value(table, column)].value_or(0) > 1e7)
    restore_decimals(times.values);
  if (!unit) return times;
  const char* const unit_name = *unit == 1e-3 ? "milli" : *unit == 1e-6 ? "micro" : "nano";
  if (!times.unit && *unit != 1)
    table.note("the column {} is read as Unix time in {}seconds; --time-unit says otherwise",
               in_quotes(table.header()[column]), unit_name);
  for (std::optional<Instant>& value : times.values) {
    if (value) *value = *unit < 1 ? *value / std::round(1 / *unit) : *value * *unit;
  }
  return {{true, 1, *unit != 1, *unit}, std::move(times.values)};
}

}  // namespace dronetwin
