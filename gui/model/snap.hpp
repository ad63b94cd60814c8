#pragma once

#include <span>

namespace dronetwin {

/// The round value that a slider of this many pixels shows for `value`. Each of them can be
/// reached. A logarithmic scale has no step below `finest`.
double snapped(double value, double low, double high, double pixels, bool in_log,
               double finest = 0.01);

/// Gives the step between the round values around one that is below 1, on a logarithmic scale.
double step_below_one(double value, double finest);

/// How a slider shows its values, from 0 on.
struct SliderScale {
  double top = 1;
  const char* format = "%.2f";
  bool in_log = false;
};

/// Gives the scale that reaches a checker's usual thresholds, which are in rising order.
SliderScale scale_of_thresholds(std::span<const double> usual);

}  // namespace dronetwin
