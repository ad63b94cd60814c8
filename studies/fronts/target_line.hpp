#pragma once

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
class TargetLine {
 public:
  /// `replicates` are the means with each group of seeds left out in turn.
  TargetLine(const MeanPoints& means, std::span<const MeanPoints> replicates, double target);

  double cost() const { return cost_; }
  /// Fits a line anew to a replicate, taking the noise as known. Where that misses its target, the
  /// line goes on, and it gives NaN if there is no slope to follow.
  double cost_in(const MeanPoints& replicate, double target) const;

  /// Gives the lead that this checker would have over `rival` if both had the very same front. A
  /// line between thresholds that lie far apart passes above a bent front.
  double head_start_over(const TargetLine& rival) const;
  /// Returns true if the thresholds of both lie about as far apart near the target, and both lines
  /// have about as many.
  bool is_spaced_like(const TargetLine& other) const;

 private:
  struct Member {
    Vec2 mean;
    double weight = 0;
  };

  /// Finds the hull, and leaves the rest to `gather`.
  TargetLine(const MeanPoints& means, double target);

  double slope() const;
  /// Chooses the members, and gives each its weight.
  void gather(const MeanPoints& means);
  double cost_at(double error) const;
  /// Gives the cost that its line would show if its members lay on this front.
  double cost_on_front(std::span<const Vec2> front) const;
  /// Fits a line to the point that `point_of` gives for each member, and reads it at `error`.
  double fitted(const auto& point_of, double error) const;

  std::vector<Vec2> hull_;
  double error_ = 0;  ///< This is the target, or the end of the hull if that lies beyond it.
  double noise_ = 0;
  double spacing_ = 0;
  std::vector<Member> members_;
  double cost_ = 0;
};

}  // namespace dronetwin
