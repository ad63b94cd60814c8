#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/progress_line.hpp"
#include "cli/scenario_flags.hpp"
#include "io/run/charts.hpp"
#include "io/run/recorder.hpp"
#include "io/run/summary.hpp"
#include "io/scene/write.hpp"

namespace dronetwin {
namespace {

std::string run_table(const std::string& label, const Lockstep& worlds) {
  const Scenario& scenario = worlds.script();
  const Metrics metrics = worlds.metrics();
  const auto share = [](double value) { return fmt::format("{:.4f}", value); };
  const auto bytes = [](std::uint64_t count) {
    return bytes_for_people(static_cast<double>(count));
  };
  const double percent =
      100 * static_cast<double>(metrics.updates) / static_cast<double>(worlds.ticks());
  return fmt::format("{}: {}, {}, {}, seed {}\n{}, {}\n\n", printable(label),
                     counted(scenario.scene.drones.size(), "drone"),
                     counted(scenario.scene.objects.size(), "object"),
                     counted(worlds.ticks(), "step"), scenario.seed, describe(scenario.threats),
                     describe(scenario.manager) +
                         (scenario.changes.empty()
                              ? ""
                              : ", and then " + counted(scenario.changes.size(), "change"))) +
         text_table(
             {{"updates", grouped(metrics.updates), fmt::format("{:.1f}% of the steps", percent)},
              {"deviation", share(metrics.deviation), "mean gap in utility, after each update"},
              {"forecast deviation", share(metrics.forecast_deviation),
               "the same before it: what the twin predicted"},
              {"utility, physical", share(metrics.utility_physical),
               fmt::format("mean share of objects that {} or more drones see",
                           worlds.physical_world().model.k)},
              {"utility, twin", share(metrics.utility_digital)},
              {"bytes compared", bytes(metrics.bytes_compared)},
              {"bytes sent", bytes(metrics.bytes_sent)}},
             "lrl");
}

void run_once(const Arguments& arguments) {
  const auto [label, scenario] = scenario_from(arguments);
  Lockstep worlds(scenario);
  // Both are opened first, so that a long run cannot fail at its end for want of a place.
  std::optional<RunRecorder> recorder;
  if (arguments.has("--out"))
    recorder.emplace(arguments.at("--out").text(), worlds, arguments.has("--force"));
  std::optional<OutputFile> saved;
  if (const auto file = arguments.find("--save-state")) {
    if (recorder && recorder->folder().claims(file->text()))
      file->expected("another name than one of the files of --out");
    saved.emplace(named_as(".yaml", file->text()));
  }

  for (const Progress progress = progress_line("steps"); worlds.ticks() < scenario.steps;) {
    recorder ? recorder->tick(worlds) : static_cast<void>(worlds.tick());
    progress(static_cast<double>(worlds.ticks()), static_cast<double>(scenario.steps));
  }

  if (recorder) recorder->finish(label, worlds);
  if (saved) {
    saved->write(scenario_yaml(worlds.saved()));
    saved->commit();
  }
  print_result(arguments, run_summary(label, worlds), run_table(label, worlds));
}

}  // namespace

Command run_command() {
  return {.name = "run",
          .summary = "Run a physical world and its twin in lockstep",
          .example = "dronetwin run scene4 --condition II --checker state --threshold 3 --out demo",
          .options = with_scenario_options(
              {scene_option("SCENE")},
              {{"--save-state", "FILE", "Write the physical world at the end, as a scene"},
               out_option("the summary, every tick, the pheromones and a chart"),
               force_option()}),
          .run = run_once};
}

}  // namespace dronetwin
