#pragma once

#include <optional>

#include "support/plain_world.hpp"
#include "twin/scenario.hpp"

// What an update carries, and what the twin does with it.
namespace dronetwin::plain {

/// The physical world as its sensors report it.
Simulation sensed(const Simulation& real, const Scenario& scenario);
/// The physical world as the twin is told it. What no update carries is taken from `known`.
Simulation report(const Simulation& real, const Simulation& known, const Scenario& scenario);

/// The size of one drone's update, or of the central one.
std::uint64_t bytes_sent(const Simulation& real, UpdateStrategy strategy,
                         std::optional<Index> drone);

void load_world(Simulation told, UpdateStrategy strategy, Simulation& twin);
/// Loads its position, its links, the messages to it and the objects that it sees.
void load_drone(const Simulation& told, Index drone, UpdateStrategy strategy, Simulation& twin);

}  // namespace dronetwin::plain
