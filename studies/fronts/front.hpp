#pragma once

#include <vector>

#include "base/geometry.hpp"

namespace dronetwin {

/// A run, as a trade between a cost, such as its updates, and an error.
struct Tradeoff {
  double cost = 0;
  double error = 0;
  double threshold = 0;
  std::uint64_t seed = 0;

  bool operator==(const Tradeoff&) const = default;
};

/// The worst that a twin need do: never update, or update in every step.
struct Reference {
  double free_error = 0;
  double steps = 1;

  /// Gives the error and the cost as shares of the reference. Where the free error is 0, any other
  /// error lies infinitely far beyond it.
  Vec2 normalised(const Tradeoff& point) const;
};

/// The Pareto front of the points added: those that no other beats. Of equals it keeps the first.
class Front {
 public:
  void add(const Tradeoff& point);

  /// Lists the points by rising cost, and so by falling error.
  const std::vector<Tradeoff>& points() const { return points_; }
  /// Gives the share of the unit square that the normalised points dominate.
  double hypervolume(const Reference& reference) const;

 private:
  std::vector<Tradeoff> points_;
};

}  // namespace dronetwin
