#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/study_command.hpp"
#include "studies/audit/study.hpp"

namespace dronetwin {

Command audit_command() {
  return {
      .name = "audit",
      .summary = "Test a twin for systematic error, by the ranks of what was observed",
      .example =
          "dronetwin audit decisions.csv --out audit\n  dronetwin audit --scene scene4 --set "
          "threats.hidden.range=8",
      .options = with_table_options(
          {{"FILE", "",
            "A CSV file with a row a decision: a column observed, and replications in the others"},
           {"--observed", "COLUMN", "The column of what was observed (observed)"},
           {"--ignore", "COLUMN", "A column that is no replication", Option::Use::repeatable},
           {"--keep", "COLUMN", "A replication that would be taken for an index or the time",
            Option::Use::repeatable},
           {"--alpha", "A", "The rate of false alarms (0.05)"},
           {"--rank", "KIND", "randomised, or the paper's plain"},
           {"--window", "W", "Decisions in the sliding window (25)"},
           {"--seed", "S", "Decides the randomised ranks, and the run of a scene"},
           scene_option("--scene"),
           condition_option(),
           set_option(),
           {"--decisions", "J", "Of a scene (100)"},
           {"--replications", "N", "Of each of those (199)"},
           {"--horizon", "H", "The ticks that each predicts (20)"}},
          {threads_option(), out_option("the summary, the ranks and their chart"), force_option()}),
      .run = [](const Arguments& arguments) { conduct(arguments, audit_request); }};
}

}  // namespace dronetwin
