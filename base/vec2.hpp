#pragma once

#include <cmath>

namespace dronetwin {

struct Vec2 {
  double x = 0;
  double y = 0;

  friend constexpr Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
  friend constexpr Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
  friend constexpr Vec2 operator*(Vec2 a, double scale) { return {a.x * scale, a.y * scale}; }
  bool operator==(const Vec2&) const = default;
};

constexpr double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
/// The result is positive if `b` points to the left of `a`.
constexpr double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
/// Turns a vector a quarter to the left.
constexpr Vec2 left_of(Vec2 v) { return {-v.y, v.x}; }
constexpr double squared_length(Vec2 v) { return v.x * v.x + v.y * v.y; }
inline double length(Vec2 v) { return std::sqrt(squared_length(v)); }
/// Returns true if a point lies in the rectangle from (0, 0) to `size`, or on its edge.
constexpr bool is_inside(Vec2 point, Vec2 size) {
  return point.x >= 0 && point.x <= size.x && point.y >= 0 && point.y <= size.y;
}

}  // namespace dronetwin
