#pragma once

#include <vector>

#include "checkers/forecast.hpp"
#include "learning/draw_trust.hpp"
#include "learning/learner.hpp"

namespace dronetwin {

/// The members of an ensemble twin beyond its first, which is the learning twin itself.
///
/// If the twin's own draws predict the physical world with some probability, then that share of the
/// members uses them. The members after those have draws of their own.
class Ensemble {
 public:
  std::span<const State> members() const { return members_; }
  const DrawTrust& trust() const { return trust_; }

  /// Takes an update as evidence of whether the twin's own draws predict.
  void learn(const World& world, const State& update, double noise) {
    trust_.learn(world, update, noise);
  }
  /// Starts `count` members from the first. With a `learner`, each member takes its own guess at
  /// what that learner is unsure of.
  void start(const World& world, const State& first, Index count, const Learner* learner);
  void step(const World& world, const Learner* learner);
  Forecast forecast(const State& first) const;

 private:
  Member member_at(const World& world, std::size_t place) const;

  std::vector<State> members_;
  DrawTrust trust_;
};

}  // namespace dronetwin
