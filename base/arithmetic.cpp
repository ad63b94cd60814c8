#include "base/arithmetic.hpp"

#include <cmath>
#include <limits>

namespace dronetwin {
namespace {

long double exponential(long double x) {
  constexpr int kHalvings = 12;
  x = std::ldexp(x, -kHalvings);
  long double sum = 1;
  for (int term = 24; term > 0; --term) sum = 1 + sum * x / term;
  for (int i = 0; i < kHalvings; ++i) sum *= sum;
  return sum;
}

/// In a browser a long double has more digits than on x86-64, but `pow` has only those of a double.
long double long_power(long double base, long double exponent) {
  if (std::numeric_limits<long double>::digits <= 64) return std::pow(base, exponent);
  const long double roughly = std::log(base);
  return exponential(exponent * (roughly + (base / exponential(roughly) - 1)));
}

}  // namespace

std::vector<double> spaced(double low, double high, std::size_t count, bool in_log) {
  std::vector<double> values{low};
  // In long double, so that 1:100:3:log has exactly 10 in the middle.
  const auto first = static_cast<long double>(low);
  for (std::size_t i = 1; i < count; ++i) {
    const long double share = static_cast<long double>(i) / static_cast<long double>(count - 1);
    values.push_back(static_cast<double>(in_log ? first * long_power(high / first, share)
                                                : first + (high - first) * share));
  }
  if (count > 1) values.back() = high;
  return values;
}

}  // namespace dronetwin
