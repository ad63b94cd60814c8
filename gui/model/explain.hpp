#pragma once

#include <string>

#include "sim/state.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// One drone of one world, in words.
struct DroneAccount {
  std::string action;  ///< what it did in the last step, and why
  std::string senses;
  std::string messages;
  std::string links;
  std::string position;
};

DroneAccount explain_drone(const World& world, const State& state, Index drone, bool has_acted);

/// The teams of two or more, such as "0 1 4 | 2 3".
std::string describe_teams(const World& world, std::span<const Index> team_of);

/// Changes that follow one another, of one key and in one tick, as a drag of a slider leaves them.
struct ListedChange {
  std::size_t first = 0;
  std::size_t count = 0;
  Time after = 0;
  std::string text;  ///< of the last
};
std::vector<ListedChange> list_changes(std::span<const Change> changes);

}  // namespace dronetwin
