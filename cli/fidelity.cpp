#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/study_command.hpp"
#include "studies/fidelity/study.hpp"

namespace dronetwin {

Command fidelity_command() {
  constexpr auto kMany = Option::Use::repeatable;
  return {
      .name = "fidelity",
      .summary = "Align a twin's trace with the physical one, and see where it departs",
      .example =
          "dronetwin fidelity physical.csv digital.csv --mad speed=0.5 --exact mode --out "
          "alignment",
      .options = with_table_options(
          {{"TRACES", "",
            "PHYSICAL.csv and one or more DIGITAL.csv, or a folder that run --out wrote", kMany},
           {"--mad", "COLUMN=X",
            "A numeric column, and the difference from which rows no longer match. X may be 1,2,5 "
            "or LOW:HIGH:COUNT",
            kMany},
           {"--exact", "COLUMN", "A column of names or truth values that must be equal", kMany},
           {"--low", "COLUMN=LOW:HIGH", "Values that say little, such as standing still", kMany},
           {"--low-weight", "W", "What those count for (0.005)"},
           {"--gap-open", "X", "The cost of a gap (1)"},
           {"--gap-extend", "X", "And of each of its rows (0.1)"},
           {"--time", "COLUMN", "By default one with a usual name, such as time or timestamp"},
           {"--by", "WAY",
            "rows compares them in their order, time at the times of the coarser trace, and auto "
            "as suits the files"},
           {"--pair", "COLUMN=NAME", "A column's name in the digital traces", kMany},
           {"--scale", "COLUMN=FACTOR",
            "Multiply a column of the digital traces, which is in another unit", kMany}},
          {threads_option(), out_option("the summary, the alignment and its chart"),
           force_option()}),
      .run = [](const Arguments& arguments) { conduct(arguments, fidelity_request); }};
}

}  // namespace dronetwin
