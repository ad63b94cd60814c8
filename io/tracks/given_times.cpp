#include "io/tracks/given_times.hpp"

#include <algorithm>
#include <cmath>

#include "io/csv/chooser.hpp"
#include "io/csv/times.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

/// Reads a time that is written like those of the file. Where it could mean several days or years,
/// the one nearest to the fixes counts.
class WrittenTime {
 public:
  WrittenTime(const RawTracks& raw, double first, double last)
      : raw_(raw), earliest_(raw.first_time + first), latest_(raw.first_time + last) {}

  std::optional<Instant> read(std::string_view text) const {
    const DateForm& form = raw_.date_form;
    std::vector<Instant> meanings;
    const int last_year = form.lacks_year ? year_of(latest_) : kPlainYear;
    for (int year = form.lacks_year ? year_of(earliest_) : kPlainYear; year <= last_year; ++year) {
      const std::optional<Timestamp> stamp = DateReader(form.order, year).read(text);
      if (!stamp) continue;
      if (!stamp->has_date) return read_clock(*stamp);
      if (raw_.on_calendar && stamp->lacks_year == form.lacks_year)
        meanings.push_back(stamp->seconds);
    }
    if (meanings.empty()) return std::nullopt;
    return std::ranges::min(meanings, {}, [&](Instant time) { return distance_to(time); });
  }

  /// A number such as 20250301 is a date only if that lies within a year of the fixes.
  std::optional<Instant> read_date_in_digits(std::string_view text, double number) const {
    const std::optional<Instant> date =
        raw_.date_form.spreadsheet_days ? from_spreadsheet_day(number) : read(text);
    return date && distance_to(*date) < 366 * kSecondsInADay ? date : std::nullopt;
  }

 private:
  Instant distance_to(Instant time) const {
    return std::max({earliest_ - time, time - latest_, 0.0L});
  }

  Instant on_nearest_day(Instant time) const {
    return std::ranges::min({time, time + kSecondsInADay, time - kSecondsInADay}, {},
                            [&](Instant at) { return distance_to(at); });
  }

  std::optional<Instant> read_clock(const Timestamp& clock) const {
    if (!raw_.on_calendar)
      return raw_.date_form.passes_midnight && !clock.is_duration
                 ? on_nearest_day(clock.seconds)
                 : raw_duration(raw_, {static_cast<double>(clock.seconds), true});
    if (!raw_.date_form.packed || latest_ - earliest_ >= kSecondsInADay) return std::nullopt;
    return on_nearest_day(std::floor(earliest_ / kSecondsInADay) * kSecondsInADay + clock.seconds);
  }

  const RawTracks& raw_;
  Instant earliest_;
  Instant latest_;
};

const char* expected_time(const RawTracks& raw) {
  if (raw.date_form.lacks_year) return "a date without a year, like those of the file";
  if (raw.on_calendar) return "a date such as 2025-03-01T08:00:00Z";
  return raw.date_form.packed ? "a time of day such as 102030, like those of the file"
                              : "a number or a time, like those of the file";
}

}  // namespace

double raw_duration(const RawTracks& raw, const Duration& given) {
  if (!given.in_seconds) return given.amount * raw.written_unit;
  if (raw.time_unit) return given.amount / *raw.time_unit;
  if (names_frames(raw.columns.found.time.value()) || raw.is_of_a_film)
    raw.fail(
        "found a duration in seconds, but its times count frames; give a number of frames, or "
        "the frames' unit with --time-unit");
  raw.note("its times are taken for seconds; --time-unit says otherwise");
  return given.amount;
}

double raw_time(const RawTracks& raw, const Field& given, double first, double last) {
  const auto from_start = [&](Instant time) { return static_cast<double>(time - raw.first_time); };
  if (const std::optional<Duration> span = parse_duration(given.text()); span && span->in_seconds) {
    const double time = raw_duration(raw, *span);
    return raw.on_calendar ? first + time : from_start(time);
  }
  const std::string text =
      raw.date_form.packed ? with_colons(given.text()) : std::string(given.text());
  const WrittenTime written(raw, first, last);
  const std::optional<double> number = parse_number(text);
  if (const auto time = number ? written.read_date_in_digits(text, *number) : written.read(text))
    return from_start(*time);
  if (!number) given.expected(expected_time(raw));
  // Among dates, a number too small to be one counts from the first fix.
  const double time = *number * raw.written_unit;
  return raw.on_calendar && time < kEarliestUnixTime
             ? first + time
             : from_start(Instant{*number} * raw.written_unit);
}

}  // namespace dronetwin
