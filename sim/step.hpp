#pragma once

#include "sim/state.hpp"

namespace dronetwin {

/// Advances a world by one step. With the paper's drones it does not allocate, unless more objects
/// are present than ever before. docs/model.md has the rules.
void step(const World& world, State& state, Seeds seeds);
inline void step(const World& world, State& state) { step(world, state, world.seeds); }

/// Fills in the sightings from the present positions, and changes nothing else.
void sense(const World& world, State& state);

/// Returns true if a drone at its present position would sense an object at `point`.
bool in_range_of_any_drone(const World& world, const State& state, Vec2 point);

}  // namespace dronetwin
