#include "io/csv/times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <ranges>

#include "io/csv/dialect.hpp"

namespace dronetwin {
namespace {

/// How surely a name is that of the time; 0 for not at all.
int rank_as_time(std::string_view written) {
  std::string name = lowered(without_unit(written));
  std::erase_if(name, [](char c) {
    return c == '_' || c == ' ' || c == '-' || c == '.' || c == '#' || c == '@';
  });
  if (name.empty()) return 1;  // an index, which may hold times or only count the rows
  if (is_among(name, "time timestamp datetime")) return 5;
  if (name.starts_with("timestamp") ||
      (name.starts_with("time") &&
       (seconds_in(name.substr(4)) || is_among(name, "timeutc timegmt timelocal"))))
    return 4;
  if (name.ends_with("timestamp") || name.ends_with("datetime") ||
      is_among(name,
               "lastchanged lastupdated simtime simulationtime elapsedtime unixtime createdat "
               "recordedat zeit"))
    return 3;
  if (is_among(name, "t ts date datum epoch elapsed seconds") || name.starts_with("date")) return 2;
  return name.starts_with("time") || name.ends_with("time") || name.ends_with("date") ||
                 name.ends_with("dates")
             ? 1
             : 0;
}

/// The seconds in a unit that makes all these times lie between 1989 and 2100.
std::optional<double> unix_unit(std::span<const std::optional<Instant>> values,
                                std::span<const double> units) {
  for (const double unit : units) {
    if (std::ranges::all_of(values, [&](const std::optional<Instant>& value) {
          return !value || (*value * unit > 6e8 && *value * unit < 4.1e9);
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

/// Spreadsheets count days from the end of 1899.
bool holds_spreadsheet_days(std::string_view name, std::span<const std::optional<Instant>> values) {
  return lowered(name).starts_with("dat") &&
         std::ranges::all_of(values, [](const std::optional<Instant>& day) {
           return !day || (*day > 25'569 && *day < 73'000);
         });
}

TimeColumn read_numeric_times(const CsvTable& table, std::size_t column) {
  const NumberColumn numbers = table.numbers(column);
  TimeColumn times{{numbers.values.begin(), numbers.values.end()}};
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
  if (!times.unit && holds_spreadsheet_days(table.header()[column], times.values)) {
    table.note(
        fmt::format("the column {} is read as a spreadsheet's days; --time-unit says otherwise",
                    in_quotes(table.header()[column])));
    for (std::optional<Instant>& value : times.values) {
      if (value) *value = std::round((*value - 25'569) * kSecondsInADay * 100) / 100;
    }
    return {std::move(times.values), true, 1, true};
  }
  const std::optional<double> unit = unix_unit(
      times.values, times.unit ? std::vector{*times.unit} : std::vector{1.0, 1e-3, 1e-6, 1e-9});
  if (!unit) return times;
  if (!times.unit && *unit != 1)
    table.note(
        fmt::format("the column {} is read as Unix time in {}seconds; --time-unit says otherwise",
                    in_quotes(table.header()[column]),
                    *unit == 1e-3   ? "milli"
                    : *unit == 1e-6 ? "micro"
                                    : "nano"));
  for (std::optional<Instant>& value : times.values) {
    if (value) *value = *unit < 1 ? *value / std::round(1 / *unit) : *value * *unit;
  }
  return {std::move(times.values), true, 1, *unit != 1, *unit};
}

/// A column read in one order of day and month, as far as that goes.
struct Dates {
  TimeColumn times;
  std::optional<std::size_t> failed_row{};
  bool some_zoned = false;
  bool some_unzoned = false;
};

Dates try_dates(const CsvTable& table, std::size_t column, std::optional<std::size_t> day_column,
                DateOrder order) {
  Dates dates{{.values = std::vector<std::optional<Instant>>(table.rows()),
               .unit = 1,
               .rescaled = true,
               .order = order}};
  DateReader reader(order);
  std::optional<Instant> previous;
  Instant midnights = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view text = table.cell(row, column);
    if (is_missing(text)) continue;
    std::optional<Timestamp> stamp = reader.read(text);
    if (stamp && !stamp->has_date && day_column)
      stamp = reader.read(std::string(table.cell(row, *day_column)).append(" ").append(text));
    if (!stamp || (previous && stamp->has_date != dates.times.on_calendar)) {
      dates.failed_row = row;
      break;
    }
    // Without dates, a jump of most of a day is midnight.
    if (!stamp->has_date && previous &&
        std::abs(stamp->seconds - *previous) > 0.75 * kSecondsInADay &&
        std::max(stamp->seconds, *previous) < kSecondsInADay)
      midnights += stamp->seconds < *previous ? 1 : -1;
    previous = stamp->seconds;
    dates.times.values[row] = stamp->seconds + midnights * kSecondsInADay;
    dates.times.on_calendar = stamp->has_date;
    (stamp->has_zone ? dates.some_zoned : dates.some_unzoned) = true;
  }
  return dates;
}

/// By how much two readings of a column differ, if that is the same in every row.
std::optional<Instant> constant_shift(const TimeColumn& a, const TimeColumn& b) {
  std::optional<Instant> shift;
  for (std::size_t row = 0; row < a.values.size(); ++row) {
    if (!a.values[row]) continue;
    const Instant apart = std::round(*a.values[row] - *b.values[row]);
    if (shift.value_or(apart) != apart) return std::nullopt;
    shift = apart;
  }
  return shift;
}

/// The one order in which every date exists. Of several, any if the times are as far apart in each.
Dates in_the_order_that_fits(const CsvTable& table, std::size_t column,
                             std::optional<std::size_t> day_column) {
  const std::size_t written = day_column.value_or(column);
  std::size_t first = 0;
  while (is_missing(table.cell(first, column))) ++first;
  const std::string_view sample = table.cell(first, written);
  const std::size_t mark = sample.find_first_not_of("0123456789");
  Dates best = try_dates(table, column, day_column, DateOrder::day_first);
  // With points between, the day comes first everywhere.
  if (mark > 2 || sample[mark] == '.' || sample[mark] == ':') return best;
  std::vector others{DateOrder::month_first};
  if (sample[mark] == '-') others.push_back(DateOrder::year_first);
  for (const DateOrder order : others) {
    Dates other = try_dates(table, column, day_column, order);
    if (best.failed_row || other.failed_row) {
      if (other.failed_row.value_or(SIZE_MAX) > best.failed_row.value_or(SIZE_MAX))
        best = std::move(other);
      continue;
    }
    const std::optional<Instant> shift = constant_shift(best.times, other.times);
    if (!shift)
      Field(sample, table.place(first, written))
          .expected(
              "--dates dmy, mdy or ymd, since these dates can be read in more than one order");
    if (*shift != 0)
      table.note(fmt::format("{} is read as {}; --dates says otherwise", in_quotes(sample),
                             iso_date(*best.times.values[first])));
  }
  return best;
}

TimeColumn read_dates(const CsvTable& table, std::size_t column) {
  std::optional<std::size_t> day_column = table.find_column("date");
  if (!day_column) day_column = table.find_column("datum");
  if (day_column == column) day_column.reset();
  const std::optional<DateOrder> order = table.options().dates;
  Dates dates = order ? try_dates(table, column, day_column, *order)
                      : in_the_order_that_fits(table, column, day_column);
  if (const auto row = dates.failed_row)
    Field(table.cell(*row, column), table.place(*row, column))
        .expected(
            "a time like the others: a number, or a date such as 2025-03-01 08:01:30 (see "
            "--dates)");
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!dates.times.values[row]) table.allow_missing(row, column);
  }
  if (dates.some_zoned && dates.some_unzoned)
    table.note("only some of its times name a zone; the others are read as UTC");
  return std::move(dates.times);
}

}  // namespace

std::optional<std::size_t> find_time_column(const CsvTable& table,
                                            std::span<const std::size_t> except) {
  std::optional<std::size_t> best;
  int best_rank = 0;
  for (std::size_t column = 0; column < table.header().size(); ++column) {
    const int rank = rank_as_time(table.header()[column]);
    if (rank <= best_rank || std::ranges::count(except, column) > 0) continue;
    best = column;
    best_rank = rank;
  }
  if (best_rank == 1)
    table.note(fmt::format("the column {} is taken for the time; --time names another",
                           in_quotes(table.header()[*best])));
  return best;
}

TimeColumn read_times(const CsvTable& table, std::size_t column) {
  std::size_t first = 0;
  while (first + 1 < table.rows() && is_missing(table.cell(first, column))) ++first;
  const std::string_view text = table.cell(first, column);
  const std::optional<Quantity> number = table.quantity(first, column);
  const bool numeric = number && (number->unit.empty() || seconds_in(number->unit));
  // 20250301 is a day only under a name that says so.
  const bool packed_day = text.size() == 8 && lowered(table.header()[column]).ends_with("date") &&
                          DateReader(DateOrder::year_first).read(text);
  return (numeric && !packed_day) || is_missing(text) ? read_numeric_times(table, column)
                                                      : read_dates(table, column);
}

}  // namespace dronetwin
