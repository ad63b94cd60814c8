#include "io/text/numbers.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

#include "io/text/strings.hpp"

// The standard library of the browser's build has no from_chars for doubles.
#ifdef __cpp_lib_to_chars
namespace number_parser = std;
#else
#include <fast_float/fast_float.h>
namespace number_parser = fast_float;
#endif

namespace dronetwin {
namespace {

std::string bound_for_people(double value) {
  const bool whole = value >= 0 && value <= kLargestWhole && value == std::floor(value);
  return whole ? grouped(static_cast<std::uint64_t>(value)) : exact(value);
}

}  // namespace

bool Bounds::contains(double value) const {
  return (above_low ? value > low : value >= low) && value <= high &&
         (!whole || value == std::floor(value));
}

std::string Bounds::describe() const {
  return fmt::format("a {}number {} {} {} {}", whole ? "whole " : "", above_low ? "above" : "from",
                     bound_for_people(low), above_low ? "and up to" : "to", bound_for_people(high));
}

std::size_t read_leading_number(std::string_view text, double& value) {
  const auto [stop, error] =
      number_parser::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} ? stop - text.data() : 0;
}

std::optional<double> parse_number(std::string_view text) {
  constexpr std::string_view kTypesetMinus = "\u2212";
  text = trimmed(text);
  const bool negative = text.starts_with('-') || text.starts_with(kTypesetMinus);
  if (negative || text.starts_with('+')) {
    text.remove_prefix(text.starts_with(kTypesetMinus) ? kTypesetMinus.size() : 1);
  }
  if (text.empty() || text.starts_with('-')) return std::nullopt;
  double value = 0;
  if (read_leading_number(text, value) != text.size() || !std::isfinite(value)) return std::nullopt;
  return negative ? -value : value;
}

std::string exact(double value) { return fmt::format("{}", value); }

std::string grouped(std::uint64_t value) {
  std::string text = std::to_string(value);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(count), noun, count == 1 ? "" : "s");
}

std::string share_text(double share) { return fmt::format("{:.4f}", share); }

std::string bytes_for_people(double bytes) {
  constexpr std::array kUnits{"B", "kB", "MB", "GB", "TB", "PB"};
  std::size_t unit = 0;
  for (; bytes >= 999.5 && unit + 1 < kUnits.size(); ++unit) bytes /= 1000;
  return fmt::format("{:.3g} {}", bytes, kUnits[unit]);
}

std::string duration_for_people(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s", seconds);
  if (seconds < 90 * 60) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace dronetwin
