#pragma once

#include <cstddef>
#include <vector>

namespace dronetwin {

/// Tells whether a sum or a mean is at most `limit`. Its rounding does not count against it.
constexpr bool is_within(double value, double limit) { return value <= limit * (1 + 1e-12); }

/// Gives `count` values from `low` to `high`, both included, evenly spaced or evenly spaced in log.
std::vector<double> spaced(double low, double high, std::size_t count, bool in_log);

}  // namespace dronetwin
