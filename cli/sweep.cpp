#include "cli/sweep.hpp"

#include <fmt/format.h>

#include "cli/interrupt.hpp"
#include "cli/options.hpp"
#include "cli/study_command.hpp"
#include "studies/sweep/study.hpp"

namespace dronetwin {
namespace {

void run_sweep(const Arguments& arguments, const SweepExecutor& execute) {
  try {
    conduct(arguments, [&](const Arguments& given) {
      SweepRequest request = sweep_request(given);
      request.execute = execute;
      return request;
    });
  } catch (const Interrupted&) {
    throw Interrupted("interrupted; the same command goes on from here");
  }
}

}  // namespace

Command sweep_command(SweepExecutor execute) {
  constexpr auto kMany = Option::Use::repeatable;
  Option out =
      out_option("the rows, the summary and the report. An unfinished sweep in it is resumed");
  out.use = Option::Use::required;
  std::vector<Option> options{
      {"EXPERIMENT", "",
       "paper, update-study, learning, managers, or a YAML file. Flags override it"},
      {"--scene", "SCENE",
       "A built-in scene, a YAML or XML file, or a file of tracks. Repeat it for more, like the "
       "next two",
       kMany},
      {"--condition", "C", "none, I or II; by default the scene's own threats", kMany},
      {"--checker", "NAME", "By default knowledge, state and action", kMany},
      {"--thresholds", "LIST", "1,2,5 or LOW:HIGH:COUNT[:log]; by default each checker's own",
       kMany},
      {"--seeds", "N", "Seeds 1 to N (5)"},
      {"--steps", "N", "The length of each run"},
      {"--set", "KEY=VALUE[,...]", "Any dotted key of the scene format, and the values to try",
       kMany}};
  for (const auto& [flag, value, key] : swept_shorthands())
    options.push_back({flag, "LIST", fmt::format("Short for --set {}=", key), kMany});
  options.insert(
      options.end(),
      {{"--bound", "", "Add the least deviation that any schedule of n updates could reach"},
       {"--max-deviation", "X",
        "Name the setting with the fewest updates within this mean deviation"},
       {"--max-updates", "N",
        "Name the setting with the least deviation within these mean updates"},
       {"--max-bytes", "N", "Likewise within these mean bytes on the link, compared and sent"},
       threads_option(),
       out,
       force_option()});
  return {.name = "sweep",
          .summary = "Find which checker is best, at which threshold",
          .example =
              "dronetwin sweep --scene scene4 --condition I --condition II --max-deviation 0.02 "
              "--out fronts",
          .options = options,
          .run = [execute = std::move(execute)](const Arguments& arguments) {
            run_sweep(arguments, execute);
          }};
}

Command mpi_program(SweepExecutor execute) {
  Command sweep = sweep_command(std::move(execute));
  sweep.example = "mpirun -n 8 dronetwin-mpi sweep paper --out results";
  return {.name = "dronetwin-mpi",
          .summary = "dronetwin's sweep, spread over MPI ranks",
          .example = sweep.example,
          .subcommands = {sweep}};
}

}  // namespace dronetwin
