#include "io/text/series.hpp"

#include <algorithm>

#include "base/arithmetic.hpp"
#include "io/text/yaml.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kLongestSeries = 1'000'000;

std::vector<double> read_range(const Field& item, const Bounds& bounds) {
  const std::vector<std::string_view> parts = split(item.text(), ':');
  const bool in_log = parts.size() == 4 && lowered(trimmed(parts[3])) == "log";
  if (parts.size() != 3 && !in_log) item.expected("a number, LOW:HIGH:COUNT or LOW:HIGH:COUNT:log");
  const auto part = [&](std::size_t i) { return Field(parts[i], item.place()); };
  const double low = part(0).number(in_log ? positive_up_to(bounds.high) : bounds);
  const double high = part(1).number({low, bounds.high});
  const Bounds counts = whole_from(1, kLongestSeries);
  if (!counts.contains(parse_number(parts[2]).value_or(0)))
    part(2).expected(
        "a count, since the third part of LOW:HIGH:COUNT is how many values to take, and not the "
        "step: " +
        counts.describe());
  return spaced(low, high, static_cast<std::size_t>(part(2).number(counts)), in_log);
}

}  // namespace

std::vector<Field> comma_separated(const Field& text) {
  const std::string all = as_utf8(text.text());
  std::vector<Field> values;
  std::size_t start = 0;
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i <= all.size(); ++i) {
    if (i == all.size() || (all[i] == ',' && depth <= 0 && !quoted)) {
      values.push_back(
          parse_yaml_value(trimmed(std::string_view(all).substr(start, i - start)), text.place()));
      start = i + 1;
    }
    if (all[i] == '"') quoted = !quoted;
    if (all[i] == '[' || all[i] == '{') ++depth;
    if (all[i] == ']' || all[i] == '}') --depth;
  }
  return values;
}

std::vector<double> read_series(std::span<const Field> items, const Bounds& bounds) {
  std::vector<double> values;
  for (const Field& item : items) {
    const bool is_range = item.is_scalar() && item.text().find(':') != std::string::npos;
    for (const double value :
         is_range ? read_range(item, bounds) : std::vector{item.number(bounds)})
      values.push_back(value + 0.0);
    if (values.size() > kLongestSeries)
      item.fail("found more than the limit of " + counted(kLongestSeries, "value"));
  }
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

}  // namespace dronetwin
