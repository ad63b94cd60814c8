#include <algorithm>

#include "io/tracks/stages.hpp"

// Converts the times that a user gives into the times of a file's fixes.
namespace dronetwin {
namespace {

/// Lists what a time may mean that is written like those of the file, and lacks a day or a year.
std::vector<Instant> meanings_of(const RawTracks& raw, std::string_view text, Instant first,
                                 Instant last) {
  const DateForm& form = raw.clock.form;
  std::vector<Instant> meanings;
  const int last_year = form.lacks_year ? year_of(last) : kPlainYear;
  for (int year = form.lacks_year ? year_of(first) : kPlainYear; year <= last_year; ++year) {
    const std::optional<Timestamp> stamp = DateReader(form.order, year).read(text);
    if (stamp && stamp->has_date && raw.clock.on_calendar && stamp->lacks_year == form.lacks_year)
      meanings.push_back(stamp->seconds);
    if (!stamp || stamp->has_date) continue;
    if (!raw.clock.on_calendar && (!form.passes_midnight || stamp->is_duration))
      return {raw_duration(raw, {static_cast<double>(stamp->seconds), true})};
    if (raw.clock.on_calendar && (!form.packed || last - first >= kSecondsInADay)) return {};
    const Instant time = std::floor(first / kSecondsInADay) * kSecondsInADay + stamp->seconds;
    return {time, time + kSecondsInADay, time - kSecondsInADay};
  }
  return meanings;
}

}  // namespace

double raw_duration(const RawTracks& raw, const Duration& given) {
  if (!given.in_seconds) return given.amount * raw.clock.written_unit;
  if (raw.clock.unit) return given.amount / *raw.clock.unit;
  if (raw.counts_frames)
    raw.fail(
        "found a duration in seconds, but its times count frames; give a number of frames, or "
        "the frames' unit with --time-unit");
  raw.note("its times are taken for seconds; --time-unit says otherwise");
  return given.amount;
}

double raw_time(const RawTracks& raw, const Field& given, double first, double last) {
  const TimeScale& clock = raw.clock;
  const auto from_start = [&](Instant time) { return static_cast<double>(time - raw.first_time); };
  const auto distance = [&](Instant time) {
    return std::max({first - from_start(time), from_start(time) - last, 0.0});
  };
  if (const std::optional<Duration> span = parse_duration(given.text()); span && span->in_seconds)
    return clock.on_calendar ? first + raw_duration(raw, *span)
                             : from_start(raw_duration(raw, *span));
  const std::string text =
      clock.form.packed ? with_colons(given.text()) : std::string(given.text());
  const std::optional<double> number = parse_number(text);
  std::vector<Instant> meanings =
      meanings_of(raw, text, raw.first_time + first, raw.first_time + last);
  if (number && clock.form.spreadsheet_days) meanings = {from_spreadsheet_day(*number)};
  // A number such as 20250301 is a date only if that lies within a year of the fixes.
  std::erase_if(meanings,
                [&](Instant time) { return number && distance(time) >= 366 * kSecondsInADay; });
  if (!meanings.empty()) return from_start(std::ranges::min(meanings, {}, distance));
  if (!number)
    given.expected(clock.form.lacks_year ? "a date without a year, like those of the file"
                   : clock.on_calendar   ? "a date such as 2025-03-01T08:00:00Z"
                   : clock.form.packed   ? "a time of day such as 102030, like those of the file"
                                         : "a number or a time, like those of the file");
  // Among dates, a number too small to be one counts from the first fix.
  const Instant time = Instant{*number} * clock.written_unit;
  return clock.on_calendar && time < kEarliestUnixTime ? first + static_cast<double>(time)
                                                       : from_start(time);
}

}  // namespace dronetwin
