#pragma once

#include <memory>

#include "learning/learner.hpp"
#include "learning/path_learner.hpp"
#include "learning/range_fit.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// The digital world, and what it makes of an update. It is handed reports, never the physical
/// state.
struct Twin {
  /// `told` is the world that the scene describes. `report` is of all of it; or, if `drones` are
  /// named, only of what is theirs.
  void receive(const World& told, TwinKind kind, UpdateStrategy strategy, const State& report,
               std::span<const Index> drones);
  /// Replaces what `state` was told of some objects, or of all, by what the learner makes of it.
  void learn(const World& told, TwinKind kind, std::span<const Word> objects = {},
             std::span<const Index> drones = {});
  /// After a change of the scene's settings.
  void be_told(const World& before, const World& told);

  /// The world that it simulates.
  const World& world(const World& told) const { return learned_world ? *learned_world : told; }

  State state;
  std::optional<Learner> learner{};
  std::optional<PathLearner> path_learner{};  ///< in its place, in an open world
  RangeFit range_fit{};
  std::shared_ptr<const World> learned_world{};  ///< where it has found the told one wrong
};

}  // namespace dronetwin
