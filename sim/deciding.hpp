#pragma once

#include "sim/state.hpp"

namespace dronetwin {

/// Where each drone is going: `speed` along (`x`, `y`), which may have any length.
struct CourseSpans {
  std::span<double> x;
  std::span<double> y;
  std::span<double> speed;
};

/// Asks each drone's behaviour for its action, posts its calls, and sets its course. Drones with
/// the paper's behaviour must have decided already, and only lose the calls that are beyond the
/// radio. What the others may have decided in that way is replaced.
void decide_by_behaviour(const World& world, State& state, Seeds seeds, CourseSpans courses);

}  // namespace dronetwin
