#pragma once

#include "learning/learner.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// The digital world, and what it makes of an update. It is handed reports, never the physical
/// state.
struct Twin {
  /// `report` is of the whole world; or, if `drones` are named, only of what is theirs.
  void receive(const World& world, const ManagerSettings& settings, const State& report,
               std::span<const Index> drones);
  /// Replaces what `state` was told of some objects, or of all, by what the learner makes of it.
  void learn(const World& world, const ManagerSettings& settings,
             std::span<const Word> objects = {});

  State state;
  std::optional<Learner> learner;
};

}  // namespace dronetwin
