#pragma once

#include <map>

#include "io/text/input_error.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// Where the entries of a scene's lists were read, for messages.
struct SceneOrigin {
  std::string file;
  std::map<std::string, std::vector<int>, std::less<>> lines{};  ///< by the list's key
};

/// Refuses what no single value shows: a repeated id, a position outside the world, a message to
/// no drone. A scenario that passes can be run.
void check_scenario(const Scenario& scenario, const SceneOrigin& origin);

/// Only the part of that which does not concern the lists.
void check_settings(const Scenario& scenario, const std::string& file);

/// Refuses more ticks than the scene's recording has left. `cause` names what asked for them.
void check_recording_lasts(const Scene& scene, Time ticks, std::string_view cause);

/// Likewise for parts of a manager that do not go together.
void check_manager(const ManagerSettings& manager, const std::string& file);

/// Refuses a run that is too short for its measure to judge any tick.
void check_horizon(const Scenario& scenario);

/// Refuses fleets that would be too large to run. Reading a file does not, since a flag may yet
/// give it another behaviour or a radio.
void check_fleet_sizes(const Scenario& scenario, const std::string& file);

/// Refuses a physical world with so many twins if they could need more memory than the limit.
void check_memory(const Scenario& scenario, const std::string& file, double twins = 1);

}  // namespace dronetwin
