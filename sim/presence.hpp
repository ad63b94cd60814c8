#pragma once

#include "sim/state.hpp"

// In an open world, objects come and go. The time that each of these functions takes depends only
// on the objects that are present.
namespace dronetwin {

struct PresentObject {
  Index key = 0;
  Vec2 position;
  Vec2 velocity;
};

std::vector<PresentObject> present_objects(const State& state);

/// Makes these the state's objects. They must be in order of key. Messages about others are
/// dropped. If the roster changes, the sightings are emptied.
void set_present_objects(std::span<const PresentObject> objects, State& state);

/// Does the same, but the objects that stay keep their sightings.
void change_present_objects(std::span<const PresentObject> objects, State& state);

/// Makes of a reading what a manager can know if only sensed objects are reported. The twin's own
/// objects stand in for the others.
State with_unseen_objects_of(const State& twin, State reading);

/// Places the objects as the world's recording has them at the state's time. Each has the move of
/// its last step for its velocity.
void place_recorded_objects(const World& world, State& state);

/// Moves the objects by one step. They follow the recording if the world has one. Otherwise they go
/// straight on, and leave the world at its edge.
void move_open_objects(const World& world, State& state);

/// Counts the objects of `state` that `other` lacks.
Index count_lacking(const State& state, const State& other);

}  // namespace dronetwin
