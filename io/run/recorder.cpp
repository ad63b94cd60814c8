#include "io/run/recorder.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/chart/svg.hpp"
#include "io/files/csv_row.hpp"
#include "io/run/charts.hpp"
#include "io/run/graphml.hpp"
#include "io/run/summary.hpp"
#include "io/scene/read.hpp"
#include "io/scene/write.hpp"

namespace dronetwin {
namespace {

std::string trace_header(const World& world) {
  CsvRow row;
  row << "time"
      << "utility";
  const auto add = [&](std::string_view kind, Id id) {
    row << fmt::format("{}{}_x", kind, id) << fmt::format("{}{}_y", kind, id);
  };
  for (const SceneDrone& drone : world.drones) add("drone", drone.id);
  for (const SceneObject& object : world.objects) add("object", object.id);
  return row.take();
}

std::string trace_row(const World& world, const State& state) {
  CsvRow row;
  row << state.time << utility(world, state);
  for (Index i = 0; i < world.drone_count(); ++i) row << state.drones.x[i] << state.drones.y[i];
  for (Index i = 0; i < world.object_count(); ++i) row << state.objects.x[i] << state.objects.y[i];
  return row.take();
}

}  // namespace

RunRecorder::RunRecorder(const std::filesystem::path& folder, const Lockstep& worlds, bool force)
    : folder_(folder,
              {ResultKind::run, scenario_yaml(worlds.script()),
               [](const Source& old) { return scenario_yaml(read_scenario(old)); }},
              force),
      steps_(folder_.add("steps.csv")),
      physical_(folder_.add("physical.csv")),
      digital_(folder_.add("digital.csv")) {
  CsvRow header;
  header << "time"
         << "utility_physical"
         << "utility_digital"
         << "distance"
         << "updated";
  for (std::size_t rule = 2; rule <= worlds.readings().size(); ++rule)
    header << fmt::format("distance_{}", rule);
  steps_.write(header.take());
  physical_.write(trace_header(worlds.physical_world()));
  digital_.write(trace_header(worlds.digital_world()));
}

void RunRecorder::tick(Lockstep& worlds) {
  const Tick tick = worlds.tick([this](const Lockstep& now) {
    physical_.write(trace_row(now.physical_world(), now.physical()));
    digital_.write(trace_row(now.digital_world(), now.digital()));
  });
  CsvRow row;
  row << tick.time << tick.utility_physical << tick.utility_digital
      << worlds.readings().front().distance << (tick.updated ? 1 : 0);
  for (std::size_t rule = 1; rule < worlds.script().manager.rules.size(); ++rule) {
    rule < worlds.readings().size() ? row << worlds.readings()[rule].distance : row.blank();
  }
  steps_.write(row.take());
  history_.add(sample_of(worlds, tick));
}

void RunRecorder::finish(const std::string& label, const Lockstep& worlds) {
  folder_.add("summary.json", json_text(run_summary(label, worlds)));
  folder_.add("pheromones.graphml", pheromones_graphml(worlds));
  folder_.add("run.svg", figure_svg(run_figure(label, worlds, history_.samples())));
  folder_.commit();
}

void record_run(const NamedScenario& run, const std::filesystem::path& folder, bool force,
                const Progress& progress) {
  Lockstep worlds(run.scenario);
  RunRecorder recorder(folder, worlds, force);
  while (worlds.ticks() < run.scenario.steps) {
    recorder.tick(worlds);
    progress(static_cast<double>(worlds.ticks()), static_cast<double>(run.scenario.steps));
  }
  recorder.finish(run.label, worlds);
}

}  // namespace dronetwin
