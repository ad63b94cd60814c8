#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace dronetwin {

/// Every whole number up to this is a double, and so survives JSON and spreadsheets.
inline constexpr double kLargestWhole = 0x1p53 - 1;

/// The values that an input may have.
struct Bounds {
  double low = 0;
  double high = 0;
  bool whole = false;
  bool above_low = false;  ///< `low` itself is not allowed

  bool contains(double value) const;
  /// Such as "a whole number from 1 to 4,096".
  std::string describe() const;
};

constexpr Bounds whole_from(double low, double high) { return {low, high, true}; }
constexpr Bounds positive_up_to(double high) { return {0, high, false, true}; }

/// A finite number in decimal, whatever the locale: `010` is ten.
std::optional<double> parse_number(std::string_view text);
/// Reads the number that `text` starts with as `std::from_chars` does, and gives its length. That
/// is 0 if there is none.
std::size_t read_leading_number(std::string_view text, double& value);

/// The shortest text that reads back to the same bits.
std::string exact(double value);
/// With commas between the thousands.
std::string grouped(std::uint64_t value);
/// "1 drone", "2 drones".
std::string counted(std::uint64_t count, std::string_view noun);
/// Such as "1.4 MB".
std::string bytes_for_people(double bytes);
inline std::string bytes_for_people(std::uint64_t bytes) {
  return bytes_for_people(static_cast<double>(bytes));
}
/// Such as "12 s", "5 min" or "1.5 h".
std::string duration_for_people(double seconds);
/// Writes a utility, a deviation or another share with four decimals.
std::string share_text(double share);
inline std::string share_or_dash(std::optional<double> share) {
  return share ? share_text(*share) : "–";
}

}  // namespace dronetwin
