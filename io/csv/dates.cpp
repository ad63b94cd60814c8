#include "io/csv/dates.hpp"

// GCC takes the fields that date.h's parser leaves unread for uninitialised ones.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include <date/date.h>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

constexpr std::string_view kDigits = "0123456789";

/// Where the time of day begins: before the first colon, or after the day of 20250301T080130.
std::size_t clock_start(std::string_view text) {
  if (text.size() >= 13 && text.find_first_not_of(kDigits) == 8 && text[8] == 'T') return 9;
  if (text.size() >= 10 && text.size() <= 14 && text.size() % 2 == 0 &&
      text.find_first_not_of(kDigits) == std::string_view::npos)
    return 8;
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos && text.size() == 13 && text[4] == '-' &&
      (text[10] == ' ' || text[10] == 'T'))
    return 11;  // an hour alone
  return colon == std::string_view::npos || colon == 0
             ? text.size()
             : text.find_last_not_of(kDigits, colon - 1) + 1;
}

std::optional<double> seconds_of_clock(std::string clock) {
  std::ranges::replace(clock, ',', '.');
  const auto colons = std::ranges::count(clock, ':');
  if (colons == 0 && clock.size() > 4) clock.insert(4, ":");
  if (colons == 0 && clock.size() >= 4) clock.insert(2, ":");
  // 01:30.5 is minutes and seconds.
  if (colons == 1 && clock.find('.') != std::string::npos) clock.insert(0, "0:");
  std::string_view rest = clock;
  double seconds = 0;
  for (const double limit : {1e6, 61.0, 61.0}) {
    const std::string_view digits = rest.substr(0, rest.find(':'));
    const std::optional<double> part = rest.empty() ? 0 : parse_number(digits);
    if (!part || *part >= limit) return std::nullopt;
    seconds = 60 * seconds + *part;
    rest.remove_prefix(std::min(digits.size() + 1, rest.size()));
  }
  return rest.empty() && !clock.empty() && !clock.ends_with(':') ? std::optional(seconds)
                                                                 : std::nullopt;
}

/// Of `z`, `utc`, `cest`, `+01:00`, `gmt-0530` and the like, in seconds east; 0 for none.
std::optional<double> zone_offset(std::string_view zone) {
  if (zone.ends_with("utc")) zone = trimmed(zone.substr(0, zone.size() - 3));
  if (zone.starts_with("utc") || zone.starts_with("gmt")) zone.remove_prefix(3);
  if (zone.empty() || zone == "z") return 0;
  constexpr std::string_view kNames =
      "hst-10 akst-9 akdt-8 pst-8 pdt-7 mst-7 mdt-6 cst-6 cdt-5 est-5 edt-4 wet+0 west+1 bst+1 "
      "cet+1 "
      "mez+1 cest+2 mesz+2 eet+2 sast+2 eest+3 msk+3 eat+3 ist+0530 awst+8 hkt+8 sgt+8 jst+9 kst+9 "
      "aest+10 aedt+11 nzst+12 nzdt+13";
  if (zone[0] > '9') {
    for (const std::string_view known : split(kNames, ' ')) {
      if (const std::size_t sign = known.find_first_of("+-"); known.substr(0, sign) == zone)
        zone = known.substr(sign);
    }
  }
  std::string digits(zone.substr(1));
  std::erase(digits, ':');
  if ((zone[0] != '+' && zone[0] != '-') || digits.empty() || digits.size() > 4 ||
      digits.find_first_not_of(kDigits) != std::string::npos)
    return std::nullopt;
  const int clock = std::stoi(digits) * (digits.size() > 2 ? 1 : 100);
  const int minutes = clock / 100 * 60 + clock % 100;
  return (zone[0] == '-' ? -60 : 60) * minutes;
}

/// For the parts of a date with single spaces between; empty if they are no date.
std::string date_format(std::span<const std::string_view> parts, DateOrder order) {
  if (parts.size() == 1 && parts[0].size() == 8) return "%Y%m%d";

  if (parts.size() != 3) return "";
  const auto is_word = [&](std::size_t i) { return !parse_number(parts[i]); };
  const std::string month = is_word(1) ? "%b" : "%m";
  if (parts[0].size() == 4 && !is_word(0)) return "%Y " + month + " %d";
  const std::string year = parts[2].size() == 4 ? "%Y" : "%y";
  if (is_word(0)) return "%b %d " + year;
  if (order == DateOrder::year_first && parts[2].size() != 4 && !is_word(1))
    return "%y " + month + " %d";
  return (is_word(1) || order == DateOrder::day_first ? "%d " + month : "%m %d") + " " + year;
}

/// pandas writes a duration as "0 days 00:01:30", and Python as "1 day, 0:01:30".
std::optional<double> elapsed_days(std::string_view text) {
  if (!text.ends_with(" days") && !text.ends_with(" day")) return std::nullopt;
  const std::optional<double> days = parse_number(text.substr(0, text.rfind(' ')));
  return days && std::abs(*days) < 1e6 ? days : std::nullopt;
}

/// The calendar ends after some 30,000 years, and a column of other numbers may go beyond.
Instant within_the_calendar(Instant seconds) { return std::clamp(seconds, -9e11L, 9e11L); }

date::sys_days day_of(Instant seconds) {
  return date::sys_days(
      date::days(std::llround(std::floor(within_the_calendar(seconds) / kSecondsInADay))));
}

}  // namespace

std::optional<Timestamp> DateReader::read(std::string_view text) {
  text = trimmed(text);
  const std::size_t start = clock_start(text);
  Timestamp stamp;
  if (start < text.size()) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789:.,", start), text.size());
    std::optional<double> seconds = seconds_of_clock(std::string(text.substr(start, end - start)));
    std::string rest = lowered(trimmed(text.substr(end)));
    if (!seconds) return std::nullopt;
    if (rest.starts_with("am") || rest.starts_with("pm")) {
      constexpr double kNoon = kSecondsInADay / 2;
      if (*seconds >= kNoon + 3600) return std::nullopt;
      *seconds += (rest[0] == 'p' ? kNoon : 0) - (*seconds >= kNoon ? kNoon : 0);
      rest = std::string(trimmed(std::string_view(rest).substr(2)));
    }
    const std::optional<double> offset = zone_offset(rest);
    if (!offset) return std::nullopt;
    // Digits such as 2025030199 are no date.
    if (start == 8 && text.find(':') == std::string_view::npos && *seconds > kSecondsInADay)
      return std::nullopt;
    stamp = {.seconds = *seconds - *offset,
             .has_zone = !rest.empty(),
             .lacks_hour = *seconds < 3600 && std::ranges::count(text, ':') == 1 &&
                           text.find_first_of(".,") != std::string_view::npos};
  }
  std::string_view date = text.substr(0, start);
  date = date.substr(0, date.find_last_not_of(" T_,+") + 1);
  stamp.is_duration = stamp.seconds > kSecondsInADay && !stamp.has_zone && date.empty();
  if (date.empty()) return start < text.size() ? std::optional(stamp) : std::nullopt;
  const std::optional<double> elapsed = elapsed_days(date);
  const std::optional<double> days =
      elapsed ? elapsed : std::optional<double>(days_since_1970(date));
  const bool lacks_year = !elapsed && last_lacked_year_;
  // Without a time of day, 1.5 or 3-4 could be anything.
  if (!days || (lacks_year && start == text.size())) return std::nullopt;
  return Timestamp{stamp.seconds + Instant{*days} * kSecondsInADay, !elapsed, stamp.has_zone,
                   lacks_year, elapsed.has_value()};
}

std::optional<std::int64_t> DateReader::days_since_1970(std::string_view date) {
  if (date == last_date_) return last_days_;
  last_date_ = date;
  std::string spaced(date);
  std::ranges::replace_if(
      spaced, [](char c) { return c == '-' || c == '/' || c == '.' || c == ','; }, ' ');
  std::vector<std::string_view> parts = split(spaced, ' ');
  std::erase(parts, "");
  if (parts.size() == 4 && !parse_number(parts[0]))
    parts.erase(parts.begin());  // the day of the week
  if (parts.size() == 2 && date.size() == 7 && date[4] == '-') parts.emplace_back("1");  // 2025-03
  const std::string year = std::to_string(year_);
  last_lacked_year_ = parts.size() == 2 && parts[0].size() < 4 && parts[1].size() < 4;
  if (last_lacked_year_) parts.emplace_back(year);
  std::istringstream stream(joined(parts, " "));
  stream.imbue(std::locale::classic());
  date::year_month_day day{};
  const std::string format = date_format(parts, order_);
  const bool read = !format.empty() && date::from_stream(stream, format.c_str(), day) &&
                    stream.peek() == EOF && day.ok();
  return last_days_ =
             read ? std::optional<std::int64_t>(date::sys_days(day).time_since_epoch().count())
                  : std::nullopt;
}

bool reads_as_date(std::string_view text) {
  return DateReader(DateOrder::day_first, kLeapYear).read(text) ||
         DateReader(DateOrder::month_first, kLeapYear).read(text);
}

int year_of(Instant seconds) {
  return static_cast<int>(date::year_month_day(day_of(seconds)).year());
}

bool is_leap_day(Instant seconds) {
  const date::year_month_day day(day_of(seconds));
  return day.month() / day.day() == date::February / 29;
}

bool may_end_summer_time(Instant seconds) {
  const date::sys_days day = day_of(seconds);
  const auto month = static_cast<unsigned>(date::year_month_day(day).month());
  const Instant hour =
      (seconds - static_cast<Instant>(day.time_since_epoch().count()) * kSecondsInADay) / 3600;
  return date::weekday(day) == date::Sunday && hour >= 1 && hour < 4 &&
         (month == 4 || month == 10 || month == 11);
}

Instant years_later(Instant seconds, int years) {
  const date::sys_days day = day_of(seconds);
  const date::sys_days later = date::year_month_day(day) + date::years(years);
  return seconds + static_cast<Instant>((later - day).count()) * kSecondsInADay;
}

std::string iso_date(Instant seconds) {
  constexpr std::int64_t kMicroseconds = 86'400'000'000;
  const std::int64_t all = std::llround(within_the_calendar(seconds) * 1e6L);
  const std::int64_t of_day = (all % kMicroseconds + kMicroseconds) % kMicroseconds;
  const date::year_month_day day{date::sys_days(date::days((all - of_day) / kMicroseconds))};
  std::string fraction = fmt::format(".{:06}", of_day % 1'000'000);
  fraction.erase(fraction.find_last_not_of(".0") + 1);
  const std::int64_t whole = of_day / 1'000'000;
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}{}Z", static_cast<int>(day.year()),
                     static_cast<unsigned>(day.month()), static_cast<unsigned>(day.day()),
                     whole / 3600, whole / 60 % 60, whole % 60, fraction);
}

std::optional<double> seconds_in(std::string_view unit) {
  constexpr auto kUnits =
      std::to_array<std::pair<std::string_view, double>>({{"ns nanoseconds", 1e-9},
                                                          {"us µs μs usec microseconds", 1e-6},
                                                          {"ms msec millis milliseconds", 1e-3},
                                                          {"s sec secs second seconds", 1},
                                                          {"min mins minute minutes", 60},
                                                          {"h hr hrs hour hours", 3600},
                                                          {"d day days", kSecondsInADay}});
  for (const auto& [names, seconds] : kUnits) {
    if (is_among(trimmed(unit), names)) return seconds;
  }
  return std::nullopt;
}

}  // namespace dronetwin
