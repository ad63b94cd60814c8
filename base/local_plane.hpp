#pragma once

#include <array>

#include "base/geometry.hpp"

namespace dronetwin {

/// Degrees as metres east and north of the middle of some places: an azimuthal equidistant
/// projection of the sphere that fits the Earth there. Distances are right to 0.4% within 500 km of
/// it.
class LocalPlane {
 public:
  /// Takes a longitude and a latitude towards the middle.
  void add(Vec2 degrees);
  /// After the last of those.
  void settle();
  Vec2 metres(Vec2 degrees) const;

 private:
  std::array<double, 3> sum_{};  ///< of unit vectors, which know no date line
  double longitude_ = 0;         ///< in radians
  double sine_ = 0;              ///< of the latitude
  double cosine_ = 1;
  double radius_ = 0;
};

}  // namespace dronetwin
