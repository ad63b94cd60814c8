#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/study_command.hpp"
#include "studies/whatif/study.hpp"

namespace dronetwin {

Command whatif_command() {
  return {.name = "whatif",
          .summary = "Try settings on the twin, and apply the best to the physical world",
          .example =
              "dronetwin whatif scene4 --at 300 --try team=2,3,4 --try respond_speed=2,4 "
              "--command-loss 0.5",
          .options = with_scenario_options(
              {scene_option("SCENE"),
               {"--try", "KEY=VALUE[,...]",
                "A key of the model, and the values to try. By default team=2,3,4 and "
                "respond_speed=2,4",
                Option::Use::repeatable},
               {"--at", "T", "Fork the twin after this many ticks (300)"},
               {"--horizon", "H", "The ticks to predict (200)"},
               {"--seeds", "N", "Forks for each candidate (30)"},
               {"--command-loss", "P",
                "The chance that the command never reaches the physical world (0)"}},
              {threads_option(), out_option("the summary and a chart"), force_option()}),
          .run = [](const Arguments& arguments) { conduct(arguments, whatif_request); }};
}

}  // namespace dronetwin
