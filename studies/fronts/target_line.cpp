#include "studies/fronts/target_line.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>

#include "base/arithmetic.hpp"
#include "studies/estimate.hpp"
#include "studies/fronts/hull.hpp"

namespace dronetwin {
namespace {

constexpr double fourth_power(double x) { return (x * x) * (x * x); }

/// Gives the places of so many thresholds whose errors are nearest to the target, in order.
std::vector<std::size_t> nearest_to(double target, const MeanPoints& means, std::size_t count) {
  std::vector<std::size_t> near(means.size());
  std::iota(near.begin(), near.end(), 0);
  std::ranges::stable_sort(near, {}, [&](std::size_t i) { return std::abs(means[i].x - target); });
  near.resize(std::min(near.size(), count));
  std::ranges::sort(near);
  return near;
}

double spacing_near(double target, const MeanPoints& means) {
  Estimate distance;
  for (const std::size_t i : nearest_to(target, means, 4))
    distance.add(std::abs(means[i].x - target));
  return distance.mean();
}

/// Gives the standard error of a mean's height above an edge of this slope. It is found from the
/// differences between neighbours near the target, so the luck that a seed gives to all cancels.
double paired_noise(std::span<const MeanPoints> replicates, std::span<const std::size_t> near,
                    double slope) {
  if (replicates.empty() || near.size() < 2) return 0;
  Estimate variance;
  for (std::size_t i = 1; i < near.size(); ++i) {
    Estimate difference;
    for (const MeanPoints& replicate : replicates) {
      const Vec2 step = replicate[near[i]] - replicate[near[i - 1]];
      difference.add(step.y - slope * step.x);
    }
    variance.add(difference.standard_deviation() * difference.standard_deviation() / 2);
  }
  const auto groups = static_cast<double>(replicates.size());
  return std::sqrt(variance.mean() / groups) * (groups - 1);
}

/// A mean counts if it lies within so many standard errors of the hull. The luckiest of many means
/// lies lower than the luckiest of few.
double tolerated_errors(std::size_t thresholds) {
  constexpr double kMany = 100;
  return 9 *
         std::sqrt(std::log(std::min(static_cast<double>(thresholds), kMany)) / std::log(kMany));
}

using Member = TargetLine::Member;

/// Fits a line to the point that `point_of` gives for each member, and reads it at `error`.
double fitted(const TargetLine& line, const auto& point_of, double error) {
  // Counting from one of the points keeps the spread of equal errors at exactly 0.
  const Vec2 origin = point_of(line.members.front());
  double total = 0;
  Vec2 sum;
  for (const Member& member : line.members) {
    total += member.weight;
    sum = sum + (point_of(member) - origin) * member.weight;
  }
  const Vec2 centre = origin + sum * (1 / total);
  double spread = 0;
  double rise = 0;
  for (const Member& member : line.members) {
    const Vec2 offset = point_of(member) - centre;
    spread += member.weight * offset.x * offset.x;
    rise += member.weight * offset.x * offset.y;
  }
  if (spread == 0) return is_within(centre.x, error) ? centre.y : NAN;
  return centre.y + rise / spread * (error - centre.x);
}

double cost_at(const TargetLine& line, double error) {
  // A threshold that costs nothing on any seed was not merely lucky.
  if (error >= line.hull.back().x && line.hull.back().y == 0) return 0;
  const double cost = fitted(line, std::mem_fn(&Member::mean), error);
  return cost < 0 ? 0 : cost;  // A NaN stays one.
}

/// Gives the cost that a line would show if its members lay on this front.
double cost_on_front(const TargetLine& line, std::span<const Vec2> front) {
  const auto on_front = [&](const Member& member) {
    return Vec2{member.mean.x, likely_cost(front, member.mean.x)};
  };
  return fitted(line, on_front, line.error);
}

TargetLine without_members(const MeanPoints& means, double target) {
  TargetLine line{lower_hull(means)};
  line.error = std::clamp(target, line.hull.front().x, line.hull.back().x);
  return line;
}

double slope_of_hull(const TargetLine& line) {
  const auto [left, right] = edge_at(line.hull, line.error);
  return left == right ? 0 : (right.y - left.y) / (right.x - left.x);
}

void gather_members(const MeanPoints& means, TargetLine& line) {
  const auto [left, right] = edge_at(line.hull, line.error);
  const double fall = -slope_of_hull(line);
  const double rounding = 1e-12 * left.y + std::numeric_limits<double>::min();
  const double highest = tolerated_errors(means.size()) * line.noise + rounding;
  // A front bends away from the line, so a mean's weight halves where the edge has risen or fallen
  // by this much. However noisy the means are, that is near the target, unless the edge is long.
  const double near =
      std::min({8 * line.noise, 0.15 * cost_on(line.hull, line.error), 0.3 * fall * line.error});
  const double reach =
      std::max(near, fall * std::max(line.error - left.x, right.x - line.error) / 2) + rounding;
  for (const Vec2 mean : means) {
    const double height = std::max(0.0, mean.y - left.y + fall * (mean.x - left.x));
    if (height >= highest) continue;
    const double away = fall * (mean.x - line.error) / reach;
    line.members.push_back({mean, (1 - fourth_power(height / highest)) / (1 + fourth_power(away))});
  }
}

}  // namespace

TargetLine line_through(const MeanPoints& means, std::span<const MeanPoints> replicates,
                        double target) {
  return line_through(means, target, std::bind_front(paired_noise, replicates));
}

TargetLine line_through(const MeanPoints& means, double target, const NoiseNear& noise) {
  TargetLine line = without_members(means, target);
  const std::size_t neighbours = std::clamp<std::size_t>(means.size() / 4, 3, 10);
  line.noise = noise(nearest_to(line.error, means, neighbours), slope_of_hull(line));
  line.spacing = spacing_near(line.error, means);
  gather_members(means, line);
  line.cost = cost_at(line, line.error);
  return line;
}

double TargetLine::cost_in(const MeanPoints& replicate, double target) const {
  TargetLine line = without_members(replicate, target);
  line.noise = noise;
  gather_members(replicate, line);
  return cost_at(line, std::min(target, line.error));
}

double TargetLine::head_start_over(const TargetLine& rival) const {
  const auto error_of = [](const Member& member) { return member.mean.x; };
  const auto [first, last] = std::ranges::minmax(rival.members, {}, error_of);
  // Where this front is not known, only the rival's own thresholds say how far it could bend.
  if (hull.size() < 2 || hull.front().x - first.mean.x > (last.mean.x - first.mean.x) / 10)
    return std::max(
        0.0, cost_on_front(rival, rival.hull) - least_between_corners(rival.hull, rival.error));
  const std::vector<Vec2>& front = rival.members.size() >= 3 * members.size() ? rival.hull : hull;
  // The front that stands for both is noisy too.
  constexpr double kSafety = 1.1;
  const double head_start = kSafety * (cost_on_front(rival, front) - cost_on_front(*this, front));
  // Whatever its shape, the rival's front does not fall below the last member of its line.
  const double most = rival.cost - last.mean.y;
  return std::max(0.0, std::isfinite(head_start) ? std::min(head_start, most) : most);
}

bool TargetLine::is_spaced_like(const TargetLine& other) const {
  const auto [fewer, more] = std::minmax({members.size(), other.members.size()});
  return more <= 2 * fewer &&
         std::max(spacing, other.spacing) <= 1.3 * std::min(spacing, other.spacing);
}

}  // namespace dronetwin
