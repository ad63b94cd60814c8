#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/study_command.hpp"
#include "studies/schedule/study.hpp"

namespace dronetwin {

Command schedule_command() {
  return {
      .name = "schedule",
      .summary = "Find when it pays to synchronise, given its cost",
      .example =
          "dronetwin schedule --trials 10 --p 0.5 --cost 2\n  dronetwin schedule --scene scene4 "
          "--cost 0.2",
      .options = with_scenario_options(
          {{"--cost", "C",
            "Of one synchronisation: in squared error, or with --scene in summed deviation",
            Option::Use::required},
           {"--trials", "N", "Predict the successes of this many trials"},
           {"--p", "P", "The chance of each"},
           scene_option("--scene"),
           {"--seeds", "N", "Choose on this many seeds, and score on as many others (10)"}},
          {threads_option(), out_option("the summary and a chart of the policy"), force_option()}),
      .run = [](const Arguments& arguments) {
        arguments.has("--scene") ? conduct(arguments, schedule_request)
                                 : conduct(arguments, trials_request);
      }};
}

}  // namespace dronetwin
