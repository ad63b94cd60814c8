#pragma once

#include <vector>

#include "checkers/forecast.hpp"
#include "learning/draw_trust.hpp"
#include "learning/habits.hpp"
#include "learning/learner.hpp"

namespace dronetwin {

/// The members of an ensemble twin beyond its first, which is the learning twin itself.
///
/// They stand in order of doubt. Where the twin's own draws predict with some chance, that share of
/// the members uses them, and the rest have draws of their own.
class Ensemble {
 public:
  std::span<const State> members() const { return members_; }
  const DrawTrust& trust() const { return trust_; }

  void learn(const World& world, const State& report, double noise) {
    trust_.learn(world, report, noise);
  }
  /// Starts `count` members from the first, each with its own guess at what `learner` or `habits`
  /// is unsure of. Either may be null.
  void start(const World& world, const State& first, Index count, const Learner* learner,
             const Habits* habits);
  void step(const World& world, const Habits* habits);
  Forecast forecast(const State& first) const;

 private:
  /// From 0 for the first member of all to nearly 1 for the last.
  double rank(std::size_t member) const {
    return static_cast<double>(member + 1) / static_cast<double>(members_.size() + 1);
  }
  void scatter(const World& world, std::size_t member, const Learner& learner);

  std::vector<State> members_;
  DrawTrust trust_;
};

}  // namespace dronetwin
