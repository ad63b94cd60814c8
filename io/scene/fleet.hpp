#pragma once

#include "io/text/notes.hpp"
#include "twin/scenario.hpp"

// The drones of a scene, by their behaviours.
namespace dronetwin {

/// Names the behaviours of some drones, such as "assign", or "8 pheromone, 2 still".
std::string describe_fleet(std::span<const SceneDrone> drones, const Model& model);

/// Gives such words for both worlds, or nothing if all drones are the paper's.
std::string describe_fleets(const Scenario& scenario);

/// Refuses a fleet whose calls, plans or memories would be too large to run.
void check_fleet_size(const Scene& scene, const Model& model, const std::string& file);

/// Says which of a scenario's settings have no effect on its drones.
Notes fleet_notes(const Scenario& scenario, std::span<const Checker* const> checkers);

}  // namespace dronetwin
