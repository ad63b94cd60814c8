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
double noise_near(double target, double slope, const MeanPoints& means,
                  std::span<const MeanPoints> replicates) {
  if (replicates.empty() || means.size() < 2) return 0;
  const std::vector<std::size_t> near =
      nearest_to(target, means, std::clamp<std::size_t>(means.size() / 4, 3, 10));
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

}  // namespace

double TargetLine::fitted(const auto& point_of, double error) const {
  // Counting from one of the points keeps the spread of equal errors at exactly 0.
  const Vec2 origin = point_of(members_.front());
  double total = 0;
  Vec2 sum;
  for (const Member& member : members_) {
    total += member.weight;
    sum = sum + (point_of(member) - origin) * member.weight;
  }
  const Vec2 centre = origin + sum * (1 / total);
  double spread = 0;
  double rise = 0;
  for (const Member& member : members_) {
    const Vec2 offset = point_of(member) - centre;
    spread += member.weight * offset.x * offset.x;
    rise += member.weight * offset.x * offset.y;
  }
  if (spread == 0) return is_within(centre.x, error) ? centre.y : NAN;
  return centre.y + rise / spread * (error - centre.x);
}

TargetLine::TargetLine(const MeanPoints& means, double target)
    : hull_(lower_hull(means)), error_(std::clamp(target, hull_.front().x, hull_.back().x)) {}

TargetLine::TargetLine(const MeanPoints& means, std::span<const MeanPoints> replicates,
                       double target)
    : TargetLine(means, target) {
  noise_ = noise_near(error_, slope(), means, replicates);
  spacing_ = spacing_near(error_, means);
  gather(means);
  cost_ = cost_at(error_);
}

double TargetLine::slope() const {
  const auto [left, right] = edge_at(hull_, error_);
  return left == right ? 0 : (right.y - left.y) / (right.x - left.x);
}

void TargetLine::gather(const MeanPoints& means) {
  const auto [left, right] = edge_at(hull_, error_);
  const double fall = -slope();
  const double rounding = 1e-12 * left.y + std::numeric_limits<double>::min();
  const double highest = tolerated_errors(means.size()) * noise_ + rounding;
  // A front bends away from the line, so a mean's weight halves where the edge has risen or fallen
  // by this much. However noisy the means are, that is near the target, unless the edge is long.
  const double near = std::min({8 * noise_, 0.15 * cost_on(hull_, error_), 0.3 * fall * error_});
  const double reach =
      std::max(near, fall * std::max(error_ - left.x, right.x - error_) / 2) + rounding;
  for (const Vec2 mean : means) {
    const double height = std::max(0.0, mean.y - left.y + fall * (mean.x - left.x));
    if (height >= highest) continue;
    const double away = fall * (mean.x - error_) / reach;
    members_.push_back({mean, (1 - fourth_power(height / highest)) / (1 + fourth_power(away))});
  }
}

double TargetLine::cost_in(const MeanPoints& replicate, double target) const {
  TargetLine line(replicate, target);
  line.noise_ = noise_;
  line.gather(replicate);
  return line.cost_at(std::min(target, line.error_));
}

double TargetLine::cost_at(double error) const {
  // A threshold that costs nothing on any seed was not merely lucky.
  if (error >= hull_.back().x && hull_.back().y == 0) return 0;
  const double cost = fitted(std::mem_fn(&Member::mean), error);
  return cost < 0 ? 0 : cost;  // A NaN stays one.
}

double TargetLine::cost_on_front(std::span<const Vec2> front) const {
  return fitted(
      [&](const Member& member) {
        return Vec2{member.mean.x, likely_cost(front, member.mean.x)};
      },
      error_);
}

double TargetLine::head_start_over(const TargetLine& rival) const {
  const auto error_of = [](const Member& member) { return member.mean.x; };
  const auto [first, last] = std::ranges::minmax(rival.members_, {}, error_of);
  // Where this front is not known, only the rival's own thresholds say how far it could bend.
  if (hull_.size() < 2 || hull_.front().x - first.mean.x > (last.mean.x - first.mean.x) / 10)
    return std::max(
        0.0, rival.cost_on_front(rival.hull_) - least_between_corners(rival.hull_, rival.error_));
  const std::vector<Vec2>& front =
      rival.members_.size() >= 3 * members_.size() ? rival.hull_ : hull_;
  // The front that stands for both is noisy too.
  constexpr double kSafety = 1.1;
  const double head_start = kSafety * (rival.cost_on_front(front) - cost_on_front(front));
  // Whatever its shape, the rival's front does not fall below the last member of its line.
  const double most = rival.cost_ - last.mean.y;
  return std::max(0.0, std::isfinite(head_start) ? std::min(head_start, most) : most);
}

bool TargetLine::is_spaced_like(const TargetLine& other) const {
  const auto [fewer, more] = std::minmax({members_.size(), other.members_.size()});
  return more <= 2 * fewer &&
         std::max(spacing_, other.spacing_) <= 1.3 * std::min(spacing_, other.spacing_);
}

}  // namespace dronetwin
