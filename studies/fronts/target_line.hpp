#pragma once

#include <functional>
#include <span>
#include <vector>

#include "base/geometry.hpp"

// Reads a checker's cost at the target from noisy means. As in hull.hpp, a point has the error as x
// and the cost as y. docs/judging.md gives the method, and how well it holds.
namespace dronetwin {

/// A checker's mean at each of its thresholds, in the order of the thresholds.
using MeanPoints = std::vector<Vec2>;

/// A straight line through the thresholds near the target.
///
/// The hull passes through whichever means were luckiest, so it lies lower the more thresholds
/// there are. This line goes through all that are too close to the hull for the seeds to tell.
/// Without noise it is the hull's own edge.
struct TargetLine {
  struct Member {
    Vec2 mean;
    double weight = 0;
  };

  std::vector<Vec2> hull{};
  double error = 0;    ///< This is the target, or the end of the hull if that lies beyond it.
  double noise = 0;    ///< This is the standard error of a mean's height above the hull.
  double spacing = 0;  ///< The nearest thresholds lie this far from the target, on average.
  std::vector<Member> members{};
  double cost = 0;

  /// Fits a line anew to a replicate, taking the noise as known. Where that misses its target, the
  /// line goes on, and it gives NaN if there is no slope to follow.
  double cost_in(const MeanPoints& replicate, double target) const;

  /// Gives the lead that this checker would have over `rival` if both had the very same front. A
  /// line between thresholds that lie far apart passes above a bent front.
  double head_start_over(const TargetLine& rival) const;
  /// Returns true if the thresholds of both lie about as far apart near the target, and both lines
  /// have about as many.
  bool is_spaced_like(const TargetLine& other) const;
};

/// `replicates` are the means with each group of seeds left out in turn.
TargetLine line_through(const MeanPoints& means, std::span<const MeanPoints> replicates,
                        double target);

/// Gives the standard error of a mean's height above an edge of this slope, from the thresholds at
/// the places `near`.
using NoiseNear = std::function<double(std::span<const std::size_t> near, double slope)>;
TargetLine line_through(const MeanPoints& means, double target, const NoiseNear& noise);

}  // namespace dronetwin
