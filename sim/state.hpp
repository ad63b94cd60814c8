#pragma once

#include <vector>

#include "agents/action.hpp"
#include "agents/mailbag.hpp"
#include "agents/pheromones.hpp"
#include "sim/world.hpp"

namespace dronetwin {

/// Who sensed what, before the drones moved.
struct Sightings {
  BitTable objects_of;  ///< a row a drone
  BitTable drones_of;   ///< a row an object
  BitTable sensed;      ///< one row: the objects that any drone sensed
  Index covered = 0;    ///< how many objects at least `k` drones sensed

  bool operator==(const Sightings&) const = default;
};

/// All that changes while a world runs. A copy continues exactly as the original.
struct State {
  Time time = 0;
  Points drones;
  Points objects;
  Points velocities;  ///< how the objects move
  Points headings;    ///< unit vectors: how the objects are reported to move
  Sightings sightings;
  std::vector<Action> actions;
  Mailbag messages;
  Pheromones pheromones;

  bool operator==(const State&) const = default;
};

inline double utility(const World& world, const State& state) {
  return static_cast<double>(state.sightings.covered) / world.object_count();
}

/// The state that a scene describes. Objects without a saved velocity start out `heading_bias`
/// degrees left of their heading, and as much faster as keeps their progress along it.
State initial_state(const World& world, const Scene& scene, double heading_bias = 0);

/// The velocity of an object that follows `heading` with that bias.
Vec2 biased_velocity(Vec2 heading, double speed, double heading_bias);

/// Gives the objects the velocities of another bias. One whose bias a bounce has mirrored stays so.
void change_bias(const World& world, double old_bias, double new_bias, State& state);

/// The heading of an object in degrees, after all its bounces.
double heading_of(const World& world, const State& state, Index object);

/// `scene` with its time, drones, objects, pheromones and messages as they are in `state`.
Scene snapshot(const World& world, const State& state, Scene scene);

/// About how much memory a state of this size holds.
std::size_t state_bytes(std::size_t drones, std::size_t objects);

}  // namespace dronetwin
