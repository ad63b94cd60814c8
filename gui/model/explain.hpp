#pragma once

#include <string>

#include "twin/lockstep.hpp"

namespace dronetwin {

/// One drone of one world, in words.
struct DroneAccount {
  std::string behaviour;
  std::string action;  ///< what it did in the last step, and why
  std::string senses;
  std::string messages;
  std::string links;
  std::string position;
  std::string memory;  ///< This is empty if it has none.
};

/// Where a state's action came from. Only one of a drone's present behaviour can be given a reason.
enum class ActionSource { none, behaviour, old_settings, update, untold };

DroneAccount explain_drone(const World& world, const State& state, Index drone,
                           ActionSource source);
/// Explains a physical drone, and then its twin.
std::array<DroneAccount, 2> explain_in_both_worlds(const Lockstep& worlds, Index drone);

/// Tells a newcomer what the dashboard shows, and when the twin is updated under these settings.
std::string introduction(const Lockstep& worlds);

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
