#pragma once

#include <string>

#include "sim/state.hpp"

namespace dronetwin {

/// One drone of one world, in words.
struct DroneAccount {
  std::string action;  ///< what it did in the last step, and why
  std::string senses;
  std::string messages;
  std::string links;
};

DroneAccount explain_drone(const World& world, const State& state, Index drone, bool has_acted);

/// The teams of two or more, such as "0 1 4 | 2 3".
std::string describe_teams(const World& world, std::span<const Index> team_of);

}  // namespace dronetwin
