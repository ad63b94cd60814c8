#pragma once

#include "twin/update.hpp"

namespace dronetwin {

/// All that stays as it is in a run, until its settings change.
struct Setup {
  /// `of_the_twin` holds values of the model that only the twin has.
  explicit Setup(const Scenario& settings, ModelValues of_the_twin = {});

  /// Gives the state in which the physical world starts.
  State first_state() const {
    return initial_state(physical, scenario.scene, scenario.threats.heading_bias);
  }
  /// Says who sends `update`, and which parts it has. That is enough to know its size.
  void address(Update& update, UpdateStrategy strategy, const Senders& senders = kWholeWorld) const;
  /// Loads a complete update of `state` into the twin's state.
  void load(const Update& update, const State& state, State& twin) const {
    update.compose_in(twin, digital, scenario.threats, scenario.seed, state);
  }

  Scenario scenario;  ///< Its list of changes is left out.
  ModelValues assumed;
  World physical;
  World digital;  ///< This is the world as the twin is told it, before it learns anything.
};

}  // namespace dronetwin
