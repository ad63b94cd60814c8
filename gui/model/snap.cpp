#include "gui/model/snap.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/chart/scale.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {

double snapped(double value, double low, double high, double pixels, bool in_log) {
  double round = 0;
  if (!in_log) {
    const double step = round_step((high - low) / pixels);
    round = std::round(value / step) * step;
  } else if (value < 0.1) {
    round = std::round(100 * value) / 100;
  } else if (value < 1) {
    round = std::round(10 * value) / 10;
  } else {
    const double power = std::pow(10, std::floor(std::log10(value)));
    round = power *
            std::ranges::min({1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0}, {},
                             [&](double factor) { return std::abs(factor * power - value); });
  }
  // Through its digits, since 3 times 0.1 is not 0.3.
  return std::clamp(parse_number(fmt::format("{:.10g}", round + 0.0)).value_or(round), low, high);
}

}  // namespace dronetwin
