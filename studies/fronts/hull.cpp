#include "studies/fronts/hull.hpp"

#include <algorithm>
#include <cmath>

#include "base/arithmetic.hpp"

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

std::pair<Vec2, Vec2> edge_at(std::span<const Vec2> hull, double error) {
  if (hull.size() == 1) return {hull.front(), hull.front()};
  const auto right =
      std::ranges::upper_bound(hull.begin() + 1, hull.end() - 1, error, {}, &Vec2::x);
  return {*std::prev(right), *right};
}

double cost_on(std::span<const Vec2> hull, double target) {
  if (target >= hull.back().x) return hull.back().y;
  if (hull.size() < 2) return NAN;
  const auto [left, right] = edge_at(hull, target);
  return std::lerp(left.y, right.y, (target - left.x) / (right.x - left.x));
}

double likely_cost(std::span<const Vec2> hull, double target) {
  if (target >= hull.front().x || hull.size() < 2 || hull[1].y == 0) return cost_on(hull, target);
  const double power = std::log(hull[0].y / hull[1].y) / std::log(hull[1].x / hull[0].x);
  return hull[0].y * std::pow(hull[0].x / target, power);
}

double least_between_corners(std::span<const Vec2> hull, double target) {
  const auto right = std::ranges::lower_bound(hull, target, {}, &Vec2::x);
  if (right == hull.begin() || right == hull.end()) return cost_on(hull, target);
  const double from_right =
      right + 1 == hull.end() ? right->y : cost_on({right, hull.end()}, target);
  if (right - 1 == hull.begin()) return from_right;
  return std::max(from_right, least_possible_cost({hull.begin(), right}, target));
}

double least_possible_cost(std::span<const Vec2> hull, double target) {
  const Vec2 last = hull.back();
  if (hull.size() == 1) return is_within(target, last.x) ? last.y : 0;
  if (target <= last.x) return cost_on(hull, target);
  const Vec2 before = hull[hull.size() - 2];
  return std::max(0.0, std::lerp(before.y, last.y, (target - before.x) / (last.x - before.x)));
}

}  // namespace dronetwin
