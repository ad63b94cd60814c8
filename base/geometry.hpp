#pragma once

#include "base/sizes.hpp"
#include "base/vec2.hpp"

namespace dronetwin {

/// Many vectors, as an array for each axis, padded with zeros.
struct Points {
  AlignedVector<double> x;
  AlignedVector<double> y;

  Points() = default;
  explicit Points(std::size_t count) : x(padded(count)), y(padded(count)) {}

  Vec2 operator[](std::size_t index) const { return {x[index], y[index]}; }
  /// Makes this `count` points at the origin, in the same memory.
  void reset(std::size_t count) {
    x.assign(padded(count), 0);
    y.assign(padded(count), 0);
  }
  void set(std::size_t index, Vec2 point) {
    x[index] = point.x;
    y[index] = point.y;
  }
  bool operator==(const Points&) const = default;
};

/// Gives the unit vector of a heading in degrees. It is exact along the axes, and the direction of
/// a mirrored heading is the mirrored direction to the bit, which lets a saved world continue
/// exactly.
Vec2 direction_of(double heading);

/// Gives the heading after a bounce along x, along y, or both.
double mirrored_heading(double heading, bool along_x, bool along_y);

/// Gives the nearest point of the rectangle from (0, 0) to `size`.
Vec2 kept_inside(Vec2 point, Vec2 size);

/// Mirrors a coordinate into [0, size], as often as it takes.
double fold_into(double coordinate, double size);

}  // namespace dronetwin
