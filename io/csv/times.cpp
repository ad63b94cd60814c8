#include "io/csv/times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"

namespace dronetwin {
namespace {

/// The cells that hold the dates of a table.
struct DateCells {
  const CsvTable& table;
  std::size_t column;
  std::optional<std::size_t> day_column{};  ///< It completes a time of day.
  bool packed = false;                      ///< A time of day is written as 102030.
  std::optional<std::array<std::size_t, 2>> month_and_day{};  ///< These complete a year.

  std::optional<Timestamp> read(DateReader& reader, std::size_t row) const {
    std::string_view text = table.cell(row, column);
    if (month_and_day)
      return reader.read(fmt::format("{}-{}-{}", table.label(row, column),
                                     table.label(row, (*month_and_day)[0]),
                                     table.label(row, (*month_and_day)[1])));
    std::string unpacked;
    if (packed) text = unpacked = with_colons(text);
    const std::optional<Timestamp> stamp = reader.read(text);
    if (!stamp || stamp->has_date || stamp->is_duration || !day_column) return stamp;
    return reader.read(std::string(table.cell(row, *day_column)).append(" ").append(text));
  }
};

/// A column that was read in one order of day and month, as far as that goes.
struct Dates {
  TimeColumn times;
  std::optional<std::size_t> failed_row{};
  bool some_zoned = false;
  bool some_unzoned = false;
  bool some_durations = false;
  bool lacks_hour = false;
};

Dates try_dates(const DateCells& cells, DateOrder order, int year = kPlainYear) {
  Dates dates{{.values = std::vector<std::optional<Instant>>(cells.table.rows()),
               .unit = 1,
               .rescaled = true,
               .form = {.order = order, .packed = cells.packed}}};
  DateReader reader(order, year);
  for (std::size_t row = 0; row < cells.table.rows(); ++row) {
    if (is_missing(cells.table.cell(row, cells.column))) continue;
    const std::optional<Timestamp> stamp = cells.read(reader, row);
    const bool is_first = !dates.some_zoned && !dates.some_unzoned;
    if (!stamp && (is_first || dates.times.form.lacks_year) && year != kLeapYear)
      return try_dates(cells, order, kLeapYear);
    if (!stamp || (!is_first && (stamp->has_date != dates.times.on_calendar ||
                                 stamp->lacks_year != dates.times.form.lacks_year))) {
      dates.failed_row = row;
      break;
    }
    dates.times.values[row] = stamp->seconds;
    dates.times.on_calendar = stamp->has_date;
    dates.times.form.lacks_year = stamp->lacks_year;
    dates.lacks_hour = stamp->lacks_hour;
    dates.some_durations = dates.some_durations || stamp->is_duration;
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

/// True if no whole day passes without a row.
bool runs_through_midnight(const TimeColumn& times) {
  std::set<Instant> all;
  for (const std::optional<Instant>& time : times.values) {
    if (time) all.insert(*time);
  }
  return std::ranges::adjacent_find(
             all, [](Instant a, Instant b) { return b - a >= kSecondsInADay; }) == all.end();
}

/// Reads the dates in the one order of day, month and year that they allow, or asks.
Dates in_the_order_that_fits(const DateCells& cells, std::size_t first,
                             std::optional<Instant> near) {
  const CsvTable& table = cells.table;
  const std::size_t written = cells.day_column.value_or(cells.column);
  const std::string_view sample = table.cell(first, written);
  const std::size_t mark = sample.find_first_not_of("0123456789");
  std::vector<Dates> readings;
  readings.push_back(try_dates(cells, DateOrder::day_first));
  // With points between, the day comes first everywhere.
  if (mark > 2 || sample[mark] == '.' || sample[mark] == ':') return std::move(readings[0]);
  readings.push_back(try_dates(cells, DateOrder::month_first));
  if (sample[mark] == '-') readings.push_back(try_dates(cells, DateOrder::year_first));
  const auto keep = [&](const auto& fits) {
    if (readings.size() > 1 && std::ranges::any_of(readings, fits))
      std::erase_if(readings, std::not_fn(fits));
  };
  std::size_t furthest = 0;
  for (const Dates& one : readings)
    furthest = std::max(furthest, one.failed_row.value_or(SIZE_MAX));
  keep([&](const Dates& one) { return one.failed_row.value_or(SIZE_MAX) == furthest; });
  if (readings.size() == 1 || furthest < SIZE_MAX) return std::move(readings[0]);

  const auto start = [&](const Dates& one) { return one.times.values[first].value(); };
  const bool may_differ = start(readings.front()) != start(readings.back());
  keep(
      [&](const Dates& one) { return near && std::abs(start(one) - *near) < 12 * kSecondsInADay; });
  keep([](const Dates& one) { return runs_through_midnight(one.times); });
  std::vector<Answer> answers;
  for (const Dates& one : readings) {
    const auto order = static_cast<std::size_t>(one.times.form.order);
    answers.push_back({fmt::format("the {} comes first", std::array{"day", "month", "year"}[order]),
                       {{"--dates", std::string(kDateOrderNames[order])}}});
  }
  // The order does not matter if the times are as far apart in each.
  if (!std::ranges::all_of(readings, [&](const Dates& one) {
        return constant_shift(readings[0].times, one.times).has_value();
      }))
    throw Question(
        table.place(first, written),
        fmt::format("dates such as {} can be read in more than one order", in_quotes(sample)),
        answers);
  // Dates without a year mostly come from EnergyPlus, which writes the month first.
  keep([](const Dates& one) {
    return one.times.form.lacks_year && one.times.form.order == DateOrder::month_first;
  });
  if (may_differ)
    table.note(fmt::format("{} is read as {}; --dates says otherwise", in_quotes(sample),
                           iso_date(start(readings[0]))));
  return std::move(readings[0]);
}

/// Lets times go on past midnight, or past New Year, where they jump by most of a `period`.
/// Returns true if any did.
bool unwrap(TimeColumn& times, Instant period, std::span<const std::uint32_t> tracks) {
  // In a file that holds one track after another, each may start the clock again.
  const bool track_by_track = std::ranges::is_sorted(tracks);
  std::optional<std::size_t> previous;
  Instant added = 0;
  Instant earliest = INFINITY;
  Instant latest = -INFINITY;
  bool wrapped = false;
  for (std::size_t row = 0; row < times.values.size(); ++row) {
    if (!times.values[row]) continue;
    Instant& time = *times.values[row];
    const Instant jump = previous ? time + added - *times.values[*previous] : 0;
    if (std::abs(jump) > 0.75L * period) added += jump < 0 ? period : -period;
    const auto outside = [&](Instant at) { return std::max({earliest - at, at - latest, 0.0L}); };
    if (track_by_track && previous && tracks[row] != tracks[*previous] &&
        outside(time) <= outside(time + added))
      added = 0;
    time += added;
    wrapped = wrapped || added != 0;
    earliest = std::min(earliest, time);
    latest = std::max(latest, time);
    previous = row;
  }
  return wrapped;
}

/// Spreads dates that were all read in one year over the years that they run through.
void pass_new_year(TimeColumn& times, std::size_t first, std::span<const std::uint32_t> tracks) {
  constexpr Instant kYear = 365 * kSecondsInADay;
  const bool has_leap_day = year_of(*times.values[first]) == kLeapYear;
  const std::vector<std::optional<Instant>> written = times.values;
  if (!unwrap(times, kYear, tracks)) return;
  const auto years_passed = [&](std::size_t row) {
    return static_cast<int>(std::lround((*times.values[row] - *written[row]) / kYear));
  };
  // The year with a 29 February keeps its number, or else the earliest one does.
  int kept = 0;
  for (std::size_t row = 0; row < written.size(); ++row) {
    if (!written[row]) continue;
    if (!has_leap_day) kept = std::min(kept, years_passed(row));
    if (is_leap_day(*written[row])) kept = years_passed(row);
  }
  for (std::size_t row = 0; row < written.size(); ++row) {
    if (written[row]) times.values[row] = years_later(*written[row], years_passed(row) - kept);
  }
}

/// A local clock goes back by an hour early on a Sunday, when summer time ends. This counts on
/// through that hour, and returns true if there is one.
bool pass_end_of_summer_time(TimeColumn& times, std::span<const std::uint32_t> tracks) {
  constexpr Instant kHour = 3600;
  const auto hour_of = [&](Instant time) { return std::floor(time / kHour) * kHour; };
  std::vector<std::optional<Instant>> last(std::ranges::max(tracks) + 1);
  std::map<std::uint32_t, std::size_t>
      second_pass;  // Each track starts the hour again in this row.
  std::size_t other_falls = 0;
  Instant hour = 0;
  for (std::size_t row = 0; row < tracks.size(); ++row) {
    if (!times.values[row]) continue;
    const Instant time = *times.values[row];
    const Instant before = std::exchange(last[tracks[row]], time).value_or(time);
    if (time >= before) continue;
    const bool is_change =
        hour_of(time) == hour_of(before) && before - time >= kHour / 2 && may_end_summer_time(time);
    if (!is_change || !second_pass.emplace(tracks[row], row).second) ++other_falls;
    if (is_change) hour = hour_of(time);
  }
  if (second_pass.empty() || other_falls > 0) return false;
  for (std::size_t row = 0; row < tracks.size(); ++row) {
    const auto again = second_pass.find(tracks[row]);
    if (times.values[row] &&
        (again != second_pass.end() ? row >= again->second : *times.values[row] >= hour + kHour))
      *times.values[row] += kHour;
  }
  return true;
}

/// Finds the column of days that completes a time of day: `date`, or one with dates beside it.
std::optional<std::size_t> day_column_for(const DateCells& cells, std::size_t first) {
  const CsvTable& table = cells.table;
  for (const bool by_name : {true, false}) {
    for (std::size_t column = 0; column < table.header().size(); ++column) {
      const std::string_view day = table.cell(first, column);
      const bool belongs = by_name ? is_named_like(table.header()[column], "date datum")
                                   : column + 1 == cells.column && !parse_number(day);
      if (belongs && column != cells.column && day.find(':') == std::string_view::npos &&
          (reads_as_date(day) || (by_name && !cells.packed)))
        return column;
    }
  }
  return std::nullopt;
}

/// Adds the columns `hour`, `minute` and `second` to dates that are whole days.
void add_parts_of_the_day(const CsvTable& table, TimeColumn& times) {
  const auto is_midnight = [](const std::optional<Instant>& time) {
    return std::fmod(time.value_or(0), kSecondsInADay) == 0;
  };
  if (!times.on_calendar || !std::ranges::all_of(times.values, is_midnight)) return;
  for (const auto& [names, most, seconds] :
       {std::tuple("hour hr", 24, 3600), {"minute min", 60, 60}, {"second sec", 60, 1}}) {
    const auto named = std::ranges::find_if(
        table.header(),
        [&, all = names](std::string_view name) { return is_named_like(name, all); });
    if (named == table.header().end()) return;
    const std::size_t column = named - table.header().begin();
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (times.values[row] &&
          !Bounds{0, 1.0 * most}.contains(table.try_number(row, column).value_or(-1)))
        return;
    }
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (times.values[row]) *times.values[row] += table.try_number(row, column).value() * seconds;
    }
    table.note(fmt::format("the column {} is added to its dates", in_quotes(*named)));
  }
}

TimeColumn read_dates(DateCells cells, std::size_t first, const TimeClues& clues) {
  const CsvTable& table = cells.table;
  if (DateReader reader(DateOrder::day_first);
      !cells.read(reader, first).value_or(Timestamp{.has_date = true}).has_date)
    cells.day_column = day_column_for(cells, first);
  const std::optional<DateOrder> order = table.options().dates;
  Dates dates = order ? try_dates(cells, *order) : in_the_order_that_fits(cells, first, clues.near);
  if (const auto row = dates.failed_row)
    Field(table.cell(*row, cells.column), table.place(*row, cells.column))
        .expected(
            "a time like the others: a number, or a date such as 2025-03-01 08:01:30 (see "
            "--dates)");
  TimeColumn& times = dates.times;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!times.values[row]) table.allow_missing(row, cells.column);
  }
  add_parts_of_the_day(table, times);
  const std::vector<std::uint32_t> tracks = groups_by(table, clues.id);
  if (dates.some_zoned && dates.some_unzoned)
    table.note("only some of its times name a zone; the others are read as UTC");
  if (times.form.lacks_year) pass_new_year(times, first, tracks);
  if (times.on_calendar && !dates.some_zoned && pass_end_of_summer_time(times, tracks))
    table.note(
        "its clock goes back by an hour as summer time ends, so later times get an hour more");
  if (times.on_calendar || dates.some_durations) return std::move(times);
  if (!unwrap(times, dates.lacks_hour ? 3600 : kSecondsInADay, tracks)) return std::move(times);
  times.form.passes_midnight = !dates.lacks_hour;
  table.note(dates.lacks_hour
                 ? "its times have no hour, so a jump of most of an hour is taken for the next one"
                 : "its times have no date, so a jump of most of a day is taken for midnight");
  return std::move(times);
}

}  // namespace

std::string with_colons(std::string_view packed) {
  const std::size_t digits = std::min(packed.find('.'), packed.size());
  std::string text(packed);
  if ((digits != 5 && digits != 6) || packed.find(':') != std::string_view::npos) return text;
  return text.insert(digits - 2, ":").insert(digits - 4, ":");
}

TimeColumn read_times(const CsvTable& table, std::size_t column, const TimeClues& clues) {
  const std::size_t first = first_with_value(table, column);
  const std::string_view text = table.cell(first, column);
  const std::optional<Quantity> number = table.quantity(first, column);
  if (is_missing(text)) return read_numeric_times(table, column, clues);
  DateCells cells{table, column};
  if (const auto month = table.find_column("month"), day = table.find_column("day");
      month && day && is_named_like(table.header()[column], "year"))
    cells.month_and_day = {*month, *day};
  // 20250301 is a day only under a name that says so, and 2025030108 if every row can be one.
  const bool may_be_packed_date =
      text.size() == 8 ? lowered(table.header()[column]).ends_with("date")
                       : text.size() >= 10 && (text.starts_with("19") || text.starts_with("20")) &&
                             table.options().time_units.empty() && reads_as_date(text);
  if (!number || !(number->unit.empty() || seconds_in(number->unit)) || cells.month_and_day ||
      (may_be_packed_date && !try_dates(cells, DateOrder::year_first).failed_row))
    return read_dates(cells, first, clues);
  if (!holds_packed_clock(table, column)) return read_numeric_times(table, column, clues);
  table.note(fmt::format(
      "{} in the column {} is read as hours, minutes and seconds; --time-unit makes it a number",
      in_quotes(text), in_quotes(table.header()[column])));
  return read_dates({.table = table, .column = column, .packed = true}, first, clues);
}

}  // namespace dronetwin
