#pragma once

#include <vector>

#include "agents/pheromones.hpp"

namespace dronetwin {

/// Gives the number of each drone's team, which is the drones joined by links above `weakest`.
/// Teams are numbered from 0 in the order of their first drone.
std::vector<Index> teams(const Pheromones& pheromones, double weakest);

/// This weight is about what is left of one shared sighting after a few steps apart.
inline constexpr double kTeamLink = 0.5;

}  // namespace dronetwin
