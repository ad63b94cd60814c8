#pragma once

#include <memory>

#include "learning/learner.hpp"
#include "learning/path_learner.hpp"
#include "learning/range_fit.hpp"
#include "twin/ensemble.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// The digital world, and what it makes of an update. It is handed reports, never the physical
/// state.
struct Twin {
  /// `told` is the world that the scene describes. `report` is of all of it; or, if `drones` are
  /// named, only of what is theirs.
  void receive(const World& told, const ManagerSettings& settings, UpdateStrategy strategy,
               const State& report, std::span<const Index> drones);
  /// Replaces what `state` was told of some objects, or of all, by what the learner makes of it.
  void learn(const World& told, const ManagerSettings& settings, std::span<const Word> objects = {},
             std::span<const Index> drones = {});
  /// After a change of the scene's settings.
  void be_told(const World& before, const World& told, const ManagerSettings& settings);

  void step(const World& told);
  Forecast forecast() const { return ensemble.forecast(state); }
  /// The world that it simulates.
  const World& world(const World& told) const { return learned_world ? *learned_world : told; }

  State state;  ///< of an ensemble, its first member
  std::optional<Learner> learner{};
  std::optional<PathLearner> path_learner{};  ///< in its place, in an open world
  RangeFit range_fit{};
  std::shared_ptr<const World> learned_world{};  ///< where it has found the told one wrong
  Ensemble ensemble{};                           ///< empty for the other kinds of twin
};

}  // namespace dronetwin
