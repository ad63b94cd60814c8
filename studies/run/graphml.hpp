#pragma once

#include <string>

#include "twin/lockstep.hpp"

namespace dronetwin {

/// The pheromones of both worlds as one graph: an edge has the physical `weight` and the twin's
/// `weight_digital`.
std::string pheromones_graphml(const Lockstep& worlds);

}  // namespace dronetwin
