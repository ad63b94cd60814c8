#pragma once

#include "gui/model/session.hpp"
#include "io/chart/chart.hpp"

// What is on screen, in forms that outlive the window.
namespace dronetwin {

/// Lists the `KEY=VALUE` that turn a stored scene into `wanted`; nothing if no settings can.
std::optional<std::vector<std::string>> edits_to_reach(const Scenario& stored,
                                                       const Scenario& wanted);

/// The run up to the present tick, as a scene that repeats it.
Scenario run_so_far(const Session& session);

/// The command that repeats it; nothing if that takes a file, as after a change in mid-run.
std::optional<std::string> repeat_command(const Session& session);

/// The command that repeats the sweep of the Pareto view; nothing if that takes a file.
std::optional<std::string> sweep_command(const Session& session);
/// The command that repeats a sweep from the folder into which it was exported.
std::string exported_sweep_command(const std::string& folder);

/// Gives the word by which charts and figures call the pinned run.
std::string_view pinned_name(const Session& session);
/// Adds the pinned run, if there is one, as faint lines under those of the present run.
void add_pinned_run(const Session& session, std::vector<Chart>& charts);

/// The charts of the present view. `plain_deviation` is for the fronts.
std::string charts_svg(const Session& session, bool plain_deviation = false);

/// The race's updates and deviation over time.
std::vector<Chart> race_charts(const Race& race);

/// Starts to write what `run --out` would, for the run so far.
void export_run(Session& session, const std::string& folder);
/// Starts to write what `sweep --out` would, for the sweep of the Pareto view.
void export_sweep(Session& session, const std::string& folder);

}  // namespace dronetwin
