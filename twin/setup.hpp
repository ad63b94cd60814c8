#pragma once

#include "link/channel.hpp"
#include "twin/bulletin.hpp"
#include "twin/distortion.hpp"
#include "twin/scenario.hpp"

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
  /// Gives the format of the updates of a system that shows these parts.
  Format format(const Observed& observed = {}) const;
  /// Gives that of the twin's first state, which crosses no link.
  Format first_format() const;
  /// Makes `bulletin` all that the system has to tell of `state`.
  void compose(const Format& format, const State& state, Bulletin& bulletin) const;
  /// Turns a copy of the physical state into what its sensors report of it.
  void add_noise(State& state) const {
    if (has_noise()) add_sensor_noise(digital, scenario.threats.sensor_noise, scenario.seed, state);
  }
  /// Gives the world of the sender's copy, which knows nothing of what only the twin assumes.
  const World& of_the_sender() const { return unassumed ? *unassumed : digital; }
  /// Returns true if both sides always know the same, so that nothing needs to travel.
  bool is_direct() const { return channel.is_ideal() && !unassumed; }
  bool has_noise() const { return scenario.threats.sensor_noise > 0; }
  /// Loads a whole update in a complete format straight into a twin, which saves the bulletin.
  void load(const Format& format, const State& state, State& twin) const;

  Scenario scenario;  ///< Its list of changes is left out.
  ModelValues assumed;
  World physical;
  World digital;  ///< This is the world as the twin is told it, before it learns anything.
  Channel channel;
  std::optional<World> unassumed;
};

}  // namespace dronetwin
