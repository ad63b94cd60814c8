#pragma once

#include "sim/state.hpp"

namespace dronetwin {

/// Finds out from updates whether a twin's own random draws are those of the physical world.
class DrawTrust {
 public:
  /// This is the probability that they are, before any evidence. It is above a half, so that the
  /// median of an ensemble is right where they are. It is not much above, so that the members
  /// disagree where they are not.
  static constexpr double kAtFirst = 0.6;

  /// `noise` is the standard deviation that the positions in the update are believed to have.
  void learn(const World& world, const State& update, double noise);

  /// Learns from an update that says only where these drones are, by how well the twin foresaw
  /// that.
  void compare(const World& world, const State& foreseen, const State& update,
               std::span<const Index> drones, double noise);

  /// These give the probabilities that the draws for a drone's choices, and for its walk, predict.
  double choices() const { return chance(choices_); }
  double walk() const { return chance(walk_); }

 private:
  static double chance(double odds) { return odds / (1 + odds); }

  double choices_ = kAtFirst / (1 - kAtFirst);  ///< Both are kept as odds.
  double walk_ = choices_;
};

}  // namespace dronetwin
