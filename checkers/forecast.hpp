#pragma once

#include "sim/state.hpp"

namespace dronetwin {

/// The utility that a twin gives. Of one that is a single world, all of these are that world's.
struct Forecast {
  explicit Forecast(const State& only)
      : median(coverage(only)), utility(dronetwin::utility(only)), low(utility), high(utility) {}

  bool holds(double real) const { return low <= real && real <= high; }

  Coverage median;
  double utility;  ///< that same median
  double low;      ///< the band, which leaves out a twentieth of the members at each end
  double high;
  double doubt = 0;  ///< the members' mean distance from the median
};

}  // namespace dronetwin
