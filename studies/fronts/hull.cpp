#include "studies/fronts/hull.hpp"
#include "base/arithmetic.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {

std::vector<Vec2> lower_hull(std::vector<Vec2> points) {
  std::ranges::sort(points, {}, [](Vec2 point) { return std::pair(point.x, point.y); });
  std::vector<Vec2> hull;
  for (const Vec2 point : points) {
    if (!hull.empty() && point.y >= hull.back().y) continue;
    while (hull.size() > 1 && cross(hull.back() - hull[hull.size() - 2], point - hull.back()) < 0)
      hull.pop_back();
    hull.push_back(point);
  }
  return hull;
}

std::optional<double> cost_on(std::span<const Vec2> hull, double target) {
  if (hull.empty() || !is_within(hull.front().x, target)) return std::nullopt;
  return cost_on_or_beyond(hull, std::max(target, hull.front().x));
}

double cost_on_or_beyond(std::span<const Vec2> hull, double target) {
  if (!hull.empty() && target >= hull.back().x) return hull.back().y;
  if (hull.size() < 2) return NAN;
  const auto above = std::ranges::upper_bound(hull.begin() + 1, hull.end(), target, {}, &Vec2::x);
  const Vec2 below = *std::prev(above);
  return std::lerp(below.y, above->y, (target - below.x) / (above->x - below.x));
}

double least_possible_cost(std::span<const Vec2> hull, double target) {
  const Vec2 last = hull.back();
  if (hull.size() == 1) return is_within(target, last.x) ? last.y : 0;
  if (target <= last.x) return cost_on_or_beyond(hull, target);
  const Vec2 before = hull[hull.size() - 2];
  return std::max(0.0, std::lerp(before.y, last.y, (target - before.x) / (last.x - before.x)));
}

}  // namespace dronetwin
