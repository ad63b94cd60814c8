#include "studies/sweep/front.hpp"

#include <algorithm>
#include <limits>

namespace dronetwin {

Vec2 Reference::normalised(const Tradeoff& point) const {
  const double updates = static_cast<double>(point.updates) / static_cast<double>(steps);
  if (free_deviation > 0) return {point.deviation / free_deviation, updates};
  return {point.deviation == 0 ? 0 : std::numeric_limits<double>::infinity(), updates};
}

void Front::add(const Tradeoff& point) {
  const auto dearer = std::ranges::upper_bound(points_, point.updates, {}, &Tradeoff::updates);
  if (dearer != points_.begin() && std::prev(dearer)->deviation <= point.deviation) return;
  const auto beaten = std::ranges::lower_bound(points_, point.updates, {}, &Tradeoff::updates);
  const auto closer = std::find_if(beaten, points_.end(), [&](const Tradeoff& other) {
    return other.deviation < point.deviation;
  });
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
