#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace dronetwin {

/// A time. It is long, so that nanoseconds since 1970 keep their last digits.
using Instant = long double;

inline constexpr double kSecondsInADay = 86'400;
/// This lies in 1989. A smaller number is not taken for a Unix time.
inline constexpr double kEarliestUnixTime = 6e8;

/// How to read a date whose year does not come first in four digits.
enum class DateOrder { day_first, month_first, year_first };
inline constexpr std::array<std::string_view, 3> kDateOrderNames{"dmy", "mdy", "ymd"};

struct Timestamp {
  Instant seconds =
      0;  ///< since 1970 in UTC, which is assumed where no zone is given; or since midnight
  bool has_date = false;
  bool has_zone = false;
  bool lacks_year = false;   ///< The reader's own year was assumed.
  bool is_duration = false;  ///< It counts days, or more than 24 hours, so it is no time of day.
  bool lacks_hour = false;   ///< It has only minutes and seconds, as in 59:30.0.
};

inline constexpr int kPlainYear = 2001;
inline constexpr int kLeapYear = 2000;

/// Reads dates, times of day, and both together, as people and programs write them.
class DateReader {
 public:
  /// A date without a year is put into `year`.
  explicit DateReader(DateOrder order, int year = kPlainYear) : order_(order), year_(year) {}
  std::optional<Timestamp> read(std::string_view text);

 private:
  std::optional<std::int64_t> days_since_1970(std::string_view date);

  DateOrder order_;
  int year_;
  bool last_lacked_year_ = false;
  std::string last_date_;  ///< a log stays on one day for many rows
  std::optional<std::int64_t> last_days_;
};

/// True for a date or a time of day, with the day or the month first.
bool reads_as_date(std::string_view text);

int year_of(Instant seconds);
bool is_leap_day(Instant seconds);
/// True from 1 to 4 on a Sunday morning in October, November or April.
bool may_end_summer_time(Instant seconds);
/// Gives the same date and time of day, so many years later.
Instant years_later(Instant seconds, int years);

/// Such as "2025-03-01T08:01:30.25Z".
std::string iso_date(Instant seconds);

/// How many seconds a unit such as `ms`, `min` or `hours` has.
std::optional<double> seconds_in(std::string_view unit);

}  // namespace dronetwin
