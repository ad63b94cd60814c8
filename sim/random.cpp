#include "sim/random.hpp"

#include <cmath>

namespace dronetwin {

// Marsaglia's polar method. The long double logarithm is the same with and without FMA.
Vec2 Draws::normal_pair(Id id) const {
  const Vec2 point = in_disc(id);
  const double squared = squared_length(point);
  const auto logarithm = static_cast<double>(std::log(static_cast<long double>(squared)));
  return point * std::sqrt(-2 * logarithm / squared);
}

}  // namespace dronetwin
