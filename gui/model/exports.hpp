#pragma once

#include "gui/model/session.hpp"
#include "io/chart/chart.hpp"

// What is on screen, in forms that outlive the window.
namespace dronetwin {

/// The run up to the present tick, as a scene that repeats it.
Scenario run_so_far(const Session& session);

/// The command that repeats it; nothing if that takes a file, as after a change in mid-run.
std::optional<std::string> repeat_command(const Session& session);

/// The charts of the present view. `plain_deviation` is for the fronts.
std::string charts_svg(const Session& session, bool plain_deviation = false);

/// The race's updates and deviation over time.
std::vector<Chart> race_charts(const Race& race);

/// Writes what `run --out` would.
void save_run(const NamedScenario& run, const std::filesystem::path& folder, bool force,
              Context context);
/// Starts that for the run so far, in the background.
void export_run(Session& session, const std::string& folder);

}  // namespace dronetwin
