#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/study_command.hpp"
#include "studies/infer/study.hpp"

namespace dronetwin {
namespace {

void run_inference(const Arguments& arguments) {
  if (arguments.has("--scene")) return conduct(arguments, importance_request);
  arguments.has("--simulate") ? conduct(arguments, simulation_request)
                              : conduct(arguments, infer_request);
}

}  // namespace

Command infer_command() {
  return {
      .name = "infer",
      .summary = "Find a model's unknown timing from a trace of events",
      .example =
          "dronetwin infer greenhouse --trace greenhouse --out timing\n  dronetwin infer --scene "
          "scene4 --set threats.hidden.important_for=41",
      .options = with_scenario_options(
          with_table_options(
              {{"MODEL", "", "A DEVS model in YAML, or the built-in greenhouse"},
               {"--trace", "EVENTS.csv",
                "A log of events or of states, or the built-in greenhouse"},
               {"--time", "COLUMN", "Its times, if their name is not a usual one"},
               {"--event", "COLUMN", "Its events, one a row"},
               {"--state", "COLUMN", "Its states, whose changes are the events",
                Option::Use::repeatable},
               {"--component", "COLUMN", "The component that each row is of"},
               {"--rename", "VALUE=NAME", "The model's name for an event, a state or a component",
                Option::Use::repeatable},
               {"--skip-unknown", "", "Leave out rows whose names the model does not have"},
               {"--keep-repeats", "", "Count an event as often as its row is repeated"},
               {"--start", "WHEN",
                "The log's time at which the model starts, such as 0; or free, or pieces"},
               {"--model-unit", "UNIT", "What the model's times count, if the log has dates (s)"}},
              {{"--method", "NAME", "search, the default, or ppo"},
               {"--evaluations", "N", "Stop a fit after about this many simulations (1,000,000)"},
               {"--policy", "FILE", "Start PPO from a saved policy.yaml"},
               {"--learning-rate", "X", "PPO's (0.001)"},
               {"--simulate", "UNTIL",
                "Infer nothing, and print the events of a model without unknowns"},
               scene_option("--scene")}),
          {out_option("the summary, the model, the learning curve, and the policy or the scene"),
           force_option()}),
      .run = run_inference};
}

}  // namespace dronetwin
