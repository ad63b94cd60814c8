#pragma once

#include "sim/state.hpp"

// The objects of an open world, which come and go. Each function costs by those that are present.
namespace dronetwin {

struct PresentObject {
  Index key = 0;
  Vec2 position;
  Vec2 velocity;
};

std::vector<PresentObject> present_objects(const State& state);

/// Makes these the state's objects; they are in order of key. Messages about others are dropped. If
/// the roster changes, the sightings are emptied.
void set_present_objects(std::span<const PresentObject> objects, State& state);

/// As the world's recording has them at the state's time, each with the move of its last step.
void place_recorded_objects(const World& world, State& state);

/// Moves them on by one step: as recorded, or else straight on, and out of the world at its edge.
void move_open_objects(const World& world, State& state);

/// How many of one state's objects another lacks.
Index count_lacking(const State& state, const State& other);

}  // namespace dronetwin
