#pragma once

#include "sim/scene.hpp"

// Estimates what a scene will cost to run, before it runs.
namespace dronetwin {

struct FleetSize {
  std::size_t memory_values = 0;
  /// So many calls could be alive at once, from the drones that call everyone.
  double broadcast_calls = 0;
  double work = 0;                        ///< This adds up `Behaviour::work`.
  const Behaviour* most_calls = nullptr;  ///< These two add the most to those.
  const Behaviour* most_work = nullptr;
};

FleetSize fleet_size(const Scene& scene, const Model& model);

/// Estimates how many bytes a state of this scene holds at most, in a run of so many steps.
std::size_t state_bytes(const Scene& scene, const Model& model, Time steps);

}  // namespace dronetwin
