#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/study_command.hpp"
#include "studies/run/state_file.hpp"
#include "studies/run/study.hpp"

namespace dronetwin {
namespace {

void run_once(const Arguments& arguments) {
  const RunRequest request = run_request(arguments);
  const Context context = context_from(arguments, [&] { return identity_of(request); });
  StateFile state(arguments, context);
  const RunResult result = run_study(request, context);
  deliver(arguments, context, report_of(request, result), [&] { state.save(result.worlds); });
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
