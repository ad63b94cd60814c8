#include "studies/run/study.hpp"

#include <fmt/format.h>

#include "io/scene/check.hpp"
#include "io/scene/describe.hpp"
#include "io/scene/fleet.hpp"
#include "io/scene/write.hpp"
#include "studies/run/options.hpp"
#include "studies/run/tick_tables.hpp"

namespace dronetwin {

namespace {

/// The traces have columns for every track that ever was, however few are present.
void refuse_huge_tables(const Scenario& scenario) {
  constexpr double kMostCells = 1e9;
  const double cells =
      2 * static_cast<double>(scenario.scene.object_count()) * static_cast<double>(scenario.steps);
  if (scenario.scene.tracks && cells > kMostCells)
    throw InputError(
        fmt::format("physical.csv would have {:.2g} cells, two for every track in every step, "
                    "which is more than the limit of {:.0e}; give fewer --steps, or import a part",
                    cells, kMostCells));
}

}  // namespace

RunRequest run_request(const Arguments& arguments) {
  const RunOptions given(arguments);
  RunRequest request{given.scenario.applied_to(given.scene)};
  check_recording_lasts(request.scene.scenario.scene, request.scene.scenario.steps, "--steps");
  const Scenario& scenario = request.scene.scenario;
  check_horizon(scenario);
  if (given.scenario.by_key.at("run.horizon") && scenario.measure->kind != Measure::Kind::ahead)
    request.scene.notes.emplace_back(kHorizonIsUnused);
  if (const auto note = void_promise_note(scenario)) request.scene.notes.push_back(*note);
  std::ranges::move(fleet_notes(scenario, scenario.manager.checkers()),
                    std::back_inserter(request.scene.notes));
  std::ranges::move(link_notes(scenario, scenario.manager.checkers()),
                    std::back_inserter(request.scene.notes));
  return request;
}

Identity identity_of(const RunRequest& request) {
  return {kRunFolder, scenario_yaml(request.scene.scenario), request.scene.files,
          [](const Source& old) { return scenario_yaml(read_scenario(old)); }};
}

RunResult run_study(const RunRequest& request, const Context& context) {
  const Time steps = request.scene.scenario.steps;
  RunResult result{Lockstep(request.scene.scenario)};
  std::optional<TickTables> tables;
  TickWatcher watcher;
  if (request.detailed || context.folder) {
    refuse_huge_tables(request.scene.scenario);
    tables.emplace(result.worlds, context.folder.get());
    result.history.emplace();
    watcher.forecast = [&](const Lockstep& worlds) { tables->add_forecast(worlds); };
  }
  watcher.done = [&, progress = context.stage("steps")](const Lockstep& worlds, const Tick& tick) {
    if (tables) {
      tables->add_tick(worlds, tick);
      result.history->add(sample_of(worlds, tick));
    }
    progress(static_cast<double>(worlds.ticks()), static_cast<double>(steps));
  };
  result.worlds.run_until(steps, watcher);
  if (tables) tables->hand_over(result.tables);
  return result;
}

}  // namespace dronetwin
