#include "io/csv/times.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"

namespace dronetwin {
namespace {

/// The cells that hold the dates of a table.
struct DateCells {
  const CsvTable& table;
  std::size_t column;
  bool packed = false;                      ///< A time of day is written as 102030.
  std::optional<std::size_t> day_column{};  ///< It completes a time of day.
  /// These columns complete a year or a day, and each is joined to it by its character.
  std::vector<std::pair<char, std::size_t>> parts{};

  std::optional<Timestamp> read(DateReader& reader, std::size_t row) const {
    if (!packed && !day_column && parts.empty()) return reader.read(table.cell(row, column));
    std::string text = packed ? with_colons(table.cell(row, column)) : table.label(row, column);
    if (day_column) text = fmt::format("{} {}", table.cell(row, *day_column), text);
    for (const auto& [joiner, part] : parts) (text += joiner) += table.label(row, part);
    return reader.read(parts.empty() || parts.back().first != ' ' ? text : text + ":00");
  }

  /// Finds the columns with the rest of a time that is split.
  void complete(std::size_t first) {
    const auto name = [&](std::size_t place) { return table.header()[place]; };
    const auto is_day = [&](std::size_t place) {
      return table.cell(first, place).find(':') == std::string_view::npos &&
             reads_as_date(table.cell(first, place));
    };
    DateReader reader(DateOrder::day_first);
    const std::optional<Timestamp> alone = read(reader, first);
    for (std::size_t day = 0;
         alone && !alone->has_date && !alone->is_duration && day < table.header().size(); ++day) {
      if (is_day(day) &&
          (is_named_like(name(day), "date datum") || (!day_column && day + 1 == column)))
        day_column = day;
    }
    constexpr std::array kNames{"month", "day", "hour hr", "minute min", "second sec"};
    const bool is_year = is_named_like(name(column), "year");
    for (std::size_t i = is_year ? 0 : 2; (is_year || is_day(column)) && i < kNames.size(); ++i) {
      std::size_t part = 0;
      while (part < table.header().size() && !is_named_like(name(part), kNames[i])) ++part;
      if (part == table.header().size() || table.try_number(first, part).value_or(99) > 60) break;
      parts.emplace_back("-- ::"[i], part);
    }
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
  Dates dates{{{false, 1, true, 1, {.order = order, .packed = cells.packed}}}};
  dates.times.values.resize(cells.table.rows());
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

/// Gives the intervals between the times of a column, once those are sorted.
std::vector<Instant> intervals_of(const TimeColumn& times) {
  std::vector<Instant> all;
  for (const std::optional<Instant>& time : times.values) {
    if (time) all.push_back(std::round(*time));
  }
  std::ranges::sort(all);
  std::adjacent_difference(all.begin(), all.end(), all.begin());
  all.front() = 0;
  return all;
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
  keep([&](const Dates& one) { return near && std::abs(start(one) - *near) < 1e6; });
  // A log that runs through midnight skips no whole day.
  keep([](const Dates& one) { return std::ranges::max(intervals_of(one.times)) < kSecondsInADay; });
  std::vector<Answer> answers;
  bool matters = false;
  for (const Dates& one : readings) {
    const auto order = static_cast<std::size_t>(one.times.form.order);
    answers.push_back(
        {std::array{"the day is first", "the month is first", "the year is first"}[order],
         {{"--dates", std::string(kDateOrderNames[order])}}});
    matters = matters || intervals_of(one.times) != intervals_of(readings[0].times);
  }
  if (matters)
    throw Question(table.place(first, written),
                   "dates such as " + in_quotes(sample) + " can be read in more than one order",
                   answers);
  // Dates without a year mostly come from EnergyPlus, which writes the month first.
  if (readings[0].times.form.lacks_year && readings.size() > 1) readings.erase(readings.begin());
  if (may_differ)
    table.note("{} is read as {}; --dates says otherwise", in_quotes(sample),
               iso_date(start(readings[0])));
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

/// Lists the rows whose time is before that of the last row of their track, each with that time.
std::vector<std::pair<std::size_t, Instant>> falls_in(const TimeColumn& times,
                                                      std::span<const std::uint32_t> tracks) {
  std::vector<std::optional<Instant>> last(std::ranges::max(tracks) + 1);
  std::vector<std::pair<std::size_t, Instant>> falls;
  for (std::size_t row = 0; row < tracks.size(); ++row) {
    if (!times.values[row]) continue;
    const std::optional<Instant> before = std::exchange(last[tracks[row]], times.values[row]);
    if (before > times.values[row]) falls.emplace_back(row, *before);
  }
  return falls;
}

/// A local clock goes back by an hour when summer time ends. If that is all the disorder there is,
/// this counts on through that hour, and returns true.
bool pass_end_of_summer_time(TimeColumn& times, std::span<const std::uint32_t> tracks) {
  std::map<std::uint32_t, std::size_t> again;  // Each track starts the hour again in this row.
  Instant end = 0;
  for (const auto& [row, before] : falls_in(times, tracks)) {
    const Instant time = *times.values[row];
    end = (std::floor(time / 3600) + 1) * 3600;
    if (before >= end || before - time < 1800 || !may_end_summer_time(time) ||
        !again.emplace(tracks[row], row).second)
      return false;
  }
  for (std::size_t row = 0; row < tracks.size() && !again.empty(); ++row) {
    std::optional<Instant>& time = times.values[row];
    if (time && (again.contains(tracks[row]) ? row >= again[tracks[row]] : *time >= end))
      *time += 3600;
  }
  return !again.empty();
}

TimeColumn read_dates(const DateCells& cells, std::size_t first, const TimeClues& clues) {
  const CsvTable& table = cells.table;
  for (const auto& [joiner, part] : cells.parts)
    table.note("the column {} is part of the time", in_quotes(table.header()[part]));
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
  const bool is_in_order =
      times.on_calendar && !times.form.lacks_year && std::ranges::is_sorted(times.values);
  const auto tracks = groups_by(table, is_in_order ? std::nullopt : clues.id);
  if (dates.some_zoned && dates.some_unzoned)
    table.note("only some of its times name a zone; the others are read as UTC");
  if (times.form.lacks_year) pass_new_year(times, first, tracks);
  if (times.on_calendar && !dates.some_zoned && pass_end_of_summer_time(times, tracks))
    table.note(
        "its clock goes back by an hour as summer time ends, so later times get an hour more");
  if (times.on_calendar || dates.some_durations) return std::move(times);
  if (unwrap(times, dates.lacks_hour ? 3600 : kSecondsInADay, tracks)) {
    times.form.passes_midnight = !dates.lacks_hour;
    table.note("its times have no {0}, so a jump of most of one is taken for the next {0}",
               dates.lacks_hour ? "hour" : "day");
  }
  if (!dates.lacks_hour) return std::move(times);
  if (const auto falls = falls_in(times, tracks);
      !falls.empty() && 4 * falls.size() < 3 * table.rows())
    throw InputError(table.place(falls[0].first, cells.column),
                     "the time goes back here, and has no hour to put it in order; save the file "
                     "with whole times");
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
  // One odd cell at the top must not put the blame on all the others.
  const bool is_odd = !table.quantity(table.rows() / 2, column) &&
                      reads_as_date(table.cell(table.rows() / 2, column));
  const bool is_number = !is_odd && number && (number->unit.empty() || seconds_in(number->unit));
  DateCells cells{table, column, is_number && holds_packed_clock(table, column)};
  if (cells.packed)
    table.note("{} is read as hours, minutes and seconds; --time-unit makes it a number",
               in_quotes(text));
  cells.complete(first);
  // 20250301 is a day only under a name that says so, and 2025030108 if every row can be one.
  const bool may_be_date = text.size() == 8 ? is_named_like(table.header()[column], "*date")
                                            : (text.starts_with("19") || text.starts_with("20")) &&
                                                  table.options().time_units.empty();
  const bool are_dates =
      !is_number || cells.packed || cells.parts.size() > 1 ||
      (may_be_date && reads_as_date(text) && !try_dates(cells, DateOrder::year_first).failed_row);
  return are_dates ? read_dates(cells, first, clues) : read_numeric_times(table, column, clues);
}

}  // namespace dronetwin
