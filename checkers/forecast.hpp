#pragma once

#include "sim/state.hpp"

namespace dronetwin {

/// The utility that a twin predicts. If the twin is a single world, the median and both ends of the
/// band are the utility of that world.
struct Forecast {
  explicit Forecast(const State& only)
      : median(coverage(only)), utility(dronetwin::utility(only)), low(utility), high(utility) {}

  bool holds(double real) const { return low <= real && real <= high; }

  Coverage median;
  double utility;  ///< This is the median again, as a share.
  double low;      ///< The band leaves out a twentieth of the members at each end.
  double high;
  Coverage spread = 0;  ///< This is the sum of the members' distances from the median.
  Time members = 1;
};

}  // namespace dronetwin
