#pragma once

#include <vector>

#include "sim/geometry.hpp"

namespace dronetwin {

/// A run, as a trade between updates and one of the two deviations.
struct Tradeoff {
  std::uint64_t updates = 0;
  double deviation = 0;
  double threshold = 0;
  std::uint64_t seed = 0;

  bool operator==(const Tradeoff&) const = default;
};

/// The worst that a twin need do: never update, or update in every step.
struct Reference {
  double free_deviation = 0;
  Time steps = 1;

  /// Deviation and updates as shares of the reference. Where the free deviation is 0, any
  /// deviation but 0 lies infinitely far beyond it.
  Vec2 normalised(const Tradeoff& point) const;
};

/// The Pareto front of the points added: those that no other beats. Of equals it keeps the first.
class Front {
 public:
  void add(const Tradeoff& point);

  /// By rising updates, and so by falling deviation.
  const std::vector<Tradeoff>& points() const { return points_; }
  /// The share of the unit square that the normalised points dominate.
  double hypervolume(const Reference& reference) const;

 private:
  std::vector<Tradeoff> points_;
};

}  // namespace dronetwin
