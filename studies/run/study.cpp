#include "studies/run/study.hpp"

#include "io/scene/arguments.hpp"
#include "io/scene/check.hpp"
#include "io/scene/write.hpp"
#include "studies/run/tick_tables.hpp"

namespace dronetwin {

RunRequest run_request(const Arguments& arguments) {
  RunRequest request{scenario_from(arguments)};
  check_recording_lasts(request.scene.scenario.scene, request.scene.scenario.steps, "--steps");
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
