#pragma once

#include <vector>

#include "checkers/forecast.hpp"
#include "learning/draw_trust.hpp"
#include "learning/learner.hpp"
#include "twin/twin_kind.hpp"

namespace dronetwin {

/// The members of an ensemble twin beyond its first, which is the learning twin itself.
///
/// If the twin's own draws predict the physical world with some probability, then that share of the
/// members uses them. The members after those have draws of their own.
class Ensemble {
 public:
  std::span<const State> members() const { return members_; }
  const DrawTrust& trust() const { return trust_; }

  DrawTrust& trust() { return trust_; }

  /// Makes `count` members that are copies of the first.
  void start(const State& first, Index count) { members_.assign(count, first); }
  /// Gives each member the first one's drones and objects, as far as an update told of them. Of all
  /// others, a member keeps its own guess, unless they follow tracks and a checker has left them
  /// out.
  void correct(const Arrival& arrival, const State& first);
  /// Lets each member take its own guess at what the learner is unsure of in that update.
  void scatter(const World& world, const Learner& learner, const News& news);
  void step(const World& world, const Learner* learner);
  Forecast forecast(const State& first) const;

 private:
  Member member_at(const World& world, std::size_t place) const;

  std::vector<State> members_;
  DrawTrust trust_;
};

}  // namespace dronetwin
