#pragma once

#include "link/channel.hpp"
#include "twin/update.hpp"

namespace dronetwin {

/// Which parts of a physical state were really observed. An update leaves out the others.
struct Observed {
  bool pheromones = true;
  bool actions = true;
  bool sightings = true;
  bool memories = true;
  bool messages = true;
};

Channel channel_of(const Scenario& scenario);
/// Returns true if the link is not ideal, at the start or after some change.
bool has_real_link(const Scenario& scenario);

/// All that stays as it is in a run, until its settings change.
struct Setup {
  /// `of_the_twin` holds values of the model that only the twin has.
  explicit Setup(const Scenario& settings, ModelValues of_the_twin = {});

  /// Gives the state in which the physical world starts.
  State first_state() const {
    return initial_state(physical, scenario.scene, scenario.threats.heading_bias);
  }
  /// Says who sends `update`, and which parts it has. That is enough to know its size.
  void address(Update& update, UpdateStrategy strategy, const Senders& senders = kWholeWorld,
               const Observed& observed = {}) const;
  /// Fills in the contents of an update of `state`.
  void compose(Update& update, const State& state) const {
    update.compose(digital, scenario.threats, scenario.seed, state);
  }
  /// Turns a copy of the physical state into what its sensors report of it.
  void add_noise(State& state) const {
    if (has_noise()) add_sensor_noise(digital, scenario.threats.sensor_noise, scenario.seed, state);
  }
  bool has_noise() const { return scenario.threats.sensor_noise > 0; }
  /// Loads a complete update of `state` into the twin's state.
  void load(const Update& update, const State& state, State& twin) const {
    update.compose_in(twin, digital, scenario.threats, scenario.seed, state);
  }

  Scenario scenario;  ///< Its list of changes is left out.
  ModelValues assumed;
  World physical;
  World digital;  ///< This is the world as the twin is told it, before it learns anything.
  Channel channel;
};

}  // namespace dronetwin
