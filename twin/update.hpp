#pragma once

#include "twin/scenario.hpp"

// What an update carries from the physical world to the twin. Nothing else crosses.
namespace dronetwin {

/// Copies a state, treating the pheromones of `into` as the strategy says.
void load_state(const State& from, UpdateStrategy strategy, State& into);

/// Copies only these drones, with their links, their messages and the objects that they sensed.
/// Gives those objects.
std::vector<Word> load_drones(const World& world, const State& from, std::span<const Index> drones,
                              UpdateStrategy strategy, State& into);

/// Turns a copy of the physical state into what the twin is told: velocities follow the reported
/// headings, and positions get the errors of the threats.
void reduce_to_report(const World& digital, const Threats& threats, std::uint64_t seed,
                      State& copy);

bool update_is_lost(const Threats& threats, std::uint64_t seed, Time time, Id sender = 0);

/// The size of an update that is sent now.
std::uint64_t update_bytes(const World& world, const State& physical, UpdateStrategy strategy);
/// Likewise of those that these drones send, each on its own.
std::uint64_t drone_update_bytes(const World& world, const State& physical,
                                 std::span<const Index> drones, UpdateStrategy strategy);

}  // namespace dronetwin
