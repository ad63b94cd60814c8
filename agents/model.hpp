#pragma once

#include <limits>

#include "agents/types.hpp"

namespace dronetwin {

struct Behaviour;

/// Gives the behaviour of the paper's drones, `pheromone`.
const Behaviour* default_behaviour();

inline constexpr double kEndlessRadio = std::numeric_limits<double>::infinity();

/// The parameters of the model, with the paper's values.
struct Model {
  Index k = 2;     ///< An object counts when this many drones see it.
  Index team = 3;  ///< Drones call for help until this many see their object.
  double range = 10;
  // The speeds are distances per step.
  double object_speed = 1;
  double follow_speed = 1;
  double respond_speed = 2;
  double walk_speed = 5;
  // These three times count steps.
  Time important_for = 30;
  Time unimportant_for = 30;
  Time message_life = 5;
  double evaporation = 0.9;  ///< A step leaves this share of a weight.
  double deposit = 1;        ///< A link gains this for each object that both drones sensed.
  const Behaviour* behaviour = default_behaviour();
  double radio = kEndlessRadio;  ///< A call or a report reaches drones up to this far away.

  bool operator==(const Model&) const = default;
};

}  // namespace dronetwin
