#include "io/csv/times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv/evidence.hpp"

namespace dronetwin {
namespace {

/// The cells that hold the dates of a table.
struct DateCells {
  const CsvTable& table;
  std::size_t column;
  std::optional<std::size_t> day_column{};  ///< It completes a time of day.
  bool packed = false;                      ///< A time of day is written as 102030.

  std::optional<Timestamp> read(DateReader& reader, std::size_t row) const {
    std::string_view text = table.cell(row, column);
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

/// The one order in which every date exists. Of several, any if the times are as far apart in each.
Dates in_the_order_that_fits(const DateCells& cells, std::size_t first) {
  const CsvTable& table = cells.table;
  const std::size_t written = cells.day_column.value_or(cells.column);
  const std::string_view sample = table.cell(first, written);
  const std::size_t mark = sample.find_first_not_of("0123456789");
  Dates best = try_dates(cells, DateOrder::day_first);
  // With points between, the day comes first everywhere.
  if (mark > 2 || sample[mark] == '.' || sample[mark] == ':') return best;
  std::vector others{DateOrder::month_first};
  if (sample[mark] == '-') others.push_back(DateOrder::year_first);
  for (const DateOrder order : others) {
    Dates other = try_dates(cells, order);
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
    // Dates without a year mostly come from EnergyPlus, which writes the month first.
    if (other.times.form.lacks_year) best = std::move(other);
    if (*shift != 0)
      table.note(fmt::format("{} is read as {}; --dates says otherwise", in_quotes(sample),
                             iso_date(*best.times.values[first])));
  }
  return best;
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

TimeColumn read_dates(DateCells cells, std::size_t first, std::optional<std::size_t> id) {
  const CsvTable& table = cells.table;
  cells.day_column = table.find_column("date");
  if (!cells.day_column) cells.day_column = table.find_column("datum");
  if (cells.day_column == cells.column ||
      (cells.day_column && cells.packed && !reads_as_date(table.cell(first, *cells.day_column))))
    cells.day_column.reset();
  const std::optional<DateOrder> order = table.options().dates;
  Dates dates = order ? try_dates(cells, *order) : in_the_order_that_fits(cells, first);
  if (const auto row = dates.failed_row)
    Field(table.cell(*row, cells.column), table.place(*row, cells.column))
        .expected(
            "a time like the others: a number, or a date such as 2025-03-01 08:01:30 (see "
            "--dates)");
  TimeColumn& times = dates.times;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (!times.values[row]) table.allow_missing(row, cells.column);
  }
  if (dates.some_zoned && dates.some_unzoned)
    table.note("only some of its times name a zone; the others are read as UTC");
  if (times.form.lacks_year) pass_new_year(times, first, groups_by(table, id));
  times.form.passes_midnight = !times.on_calendar && !dates.some_durations &&
                               unwrap(times, kSecondsInADay, groups_by(table, id));
  if (times.form.passes_midnight)
    table.note("its times have no date, so a jump of most of a day is taken for midnight");
  return std::move(times);
}

}  // namespace

std::string with_colons(std::string_view packed) {
  const std::size_t digits = std::min(packed.find('.'), packed.size());
  std::string text(packed);
  if ((digits != 5 && digits != 6) || packed.find(':') != std::string_view::npos) return text;
  return text.insert(digits - 2, ":").insert(digits - 4, ":");
}

TimeColumn read_times(const CsvTable& table, std::size_t column, std::optional<std::size_t> id) {
  std::size_t first = 0;
  while (first + 1 < table.rows() && is_missing(table.cell(first, column))) ++first;
  const std::string_view text = table.cell(first, column);
  const std::optional<Quantity> number = table.quantity(first, column);
  if (is_missing(text)) return read_numeric_times(table, column);
  // 20250301 is a day only under a name that says so.
  const bool may_be_packed_date =
      text.size() == 8
          ? lowered(table.header()[column]).ends_with("date")
          : text.size() == 14 && text.starts_with("20") && table.options().time_units.empty();
  if (!number || !(number->unit.empty() || seconds_in(number->unit)) ||
      (may_be_packed_date && !try_dates({table, column}, DateOrder::year_first).failed_row))
    return read_dates({table, column}, first, id);
  if (!holds_packed_clock(table, column)) return read_numeric_times(table, column);
  table.note(fmt::format(
      "{} in the column {} is read as hours, minutes and seconds; --time-unit makes it a number",
      in_quotes(text), in_quotes(table.header()[column])));
  return read_dates({.table = table, .column = column, .packed = true}, first, id);
}

}  // namespace dronetwin
