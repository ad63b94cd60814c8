#include "gui/model/snap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/chart/scale.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {

double snapped(double value, double low, double high, double pixels, bool in_log, double finest) {
  double round = 0;
  if (!in_log) {
    const double step = round_step((high - low) / pixels);
    round = std::round(value / step) * step;
  } else if (value < 1) {
    const double step = step_below_one(value, finest);
    round = std::round(value / step) * step;
  } else {
    const double power = std::pow(10, std::floor(std::log10(value)));
    round = power *
            std::ranges::min({1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0}, {},
                             [&](double factor) { return std::abs(factor * power - value); });
  }
  // Through its digits, since 3 times 0.1 is not 0.3.
  return std::clamp(parse_number(fmt::format("{:.10g}", round + 0.0)).value_or(round), low, high);
}

double step_below_one(double value, double finest) {
  return std::pow(10, std::floor(std::log10(std::max(value, 1.5 * finest))));
}

SliderScale scale_of_thresholds(std::span<const double> usual) {
  const double least = usual.front() > 0 ? usual.front() : 1;
  const double top = std::max(1.0, usual.back());
  if (least < 0.001) return {top, "%.4f", true};
  return {top, top == 1 || least < 0.1 ? "%.2f" : "%.1f", top > 1};
}

}  // namespace dronetwin
