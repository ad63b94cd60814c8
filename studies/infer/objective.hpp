#pragma once

#include "sim/random.hpp"
#include "studies/infer/devs.hpp"
#include "studies/parallel.hpp"

namespace dronetwin {

using Candidate = std::vector<double>;

/// What both methods minimise. It counts the evaluations, and keeps the best.
class Objective {
 public:
  using Distance = std::function<double(std::span<const double>)>;

  Objective(std::vector<devs::Unknown> ranges, bool whole_numbers, std::uint64_t seed, Pulse pulse);

  /// Goes on with another distance, from the best so far.
  void aim_at(Distance distance);
  /// Of the nearest candidate that is within the ranges, and whole if it must be.
  double operator()(Candidate candidate);

  double uniform() { return Draws(seed_, Purpose::inference, 0).uniform(0, ++draws_); }
  Candidate random_candidate();

  std::vector<devs::Unknown> unknowns;
  bool whole;
  Candidate best;
  double least = devs::kNever;
  std::uint64_t evaluations = 0;
  std::vector<Vec2> curve;  ///< the evaluation and the distance of each new best, thinned

 private:
  Distance distance_;
  std::uint64_t seed_;
  std::uint64_t draws_ = 0;
  Pulse pulse_;
};

}  // namespace dronetwin
