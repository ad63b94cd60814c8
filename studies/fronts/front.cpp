#include "studies/fronts/front.hpp"

#include <algorithm>
#include <limits>

namespace dronetwin {

Vec2 Reference::normalised(const Tradeoff& point) const {
  const double updates = point.cost / steps;
  if (free_error > 0) return {point.error / free_error, updates};
  return {point.error == 0 ? 0 : std::numeric_limits<double>::infinity(), updates};
}

void Front::add(const Tradeoff& point) {
  const auto dearer = std::ranges::upper_bound(points_, point.cost, {}, &Tradeoff::cost);
  if (dearer != points_.begin() && std::prev(dearer)->error <= point.error) return;
  const auto beaten = std::ranges::lower_bound(points_, point.cost, {}, &Tradeoff::cost);
  const auto closer = std::find_if(
      beaten, points_.end(), [&](const Tradeoff& other) { return other.error < point.error; });
  points_.insert(points_.erase(beaten, closer), point);
}

double Front::hypervolume(const Reference& reference) const {
  double area = 0;
  double covered_from = 1;
  for (const Tradeoff& point : points_) {
    const Vec2 corner = reference.normalised(point);
    if (corner.x >= 1 || corner.y >= 1) continue;
    area += (covered_from - corner.x) * (1 - corner.y);
    covered_from = corner.x;
  }
  return area;
}

}  // namespace dronetwin
