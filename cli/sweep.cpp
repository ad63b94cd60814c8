#include "cli/sweep.hpp"

#include <fmt/core.h>

#include <fstream>

#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "cli/progress_line.hpp"
#include "cli/scenario_flags.hpp"
#include "io/scene/settings.hpp"
#include "io/sweep/report.hpp"
#include "io/text/series.hpp"

namespace dronetwin {
namespace {

/// The flags of `run` that take a list here. Checkers, thresholds, seeds and steps have their own.
std::vector<Shorthand> swept_shorthands() {
  std::vector<Shorthand> flags(kShorthands.begin(), kShorthands.end());
  std::erase_if(flags, [](const Shorthand& one) {
    return std::string_view(one.key).starts_with("run.") ||
           one.flag == std::string_view("--checker") || one.flag == std::string_view("--threshold");
  });
  return flags;
}

/// The values of a flag that may be repeated, and may list several.
std::vector<Field> listed(const Arguments& arguments, std::string_view flag) {
  std::vector<Field> values;
  for (const Field& given : arguments.all(flag))
    std::ranges::move(comma_separated(given), std::back_inserter(values));
  return values;
}

Experiment experiment_from(const Arguments& arguments) {
  Experiment experiment;
  if (const auto name = arguments.find("EXPERIMENT")) {
    const NamedSource named = open_named(kExperiments, *name);
    experiment = read_experiment(named.source, named.folder);
  }
  if (arguments.has("--scene")) read_scenes(arguments.all("--scene"), {}, experiment);
  if (arguments.has("--condition")) read_conditions(listed(arguments, "--condition"), experiment);
  if (arguments.has("--checker")) read_checkers(listed(arguments, "--checker"), experiment);
  if (arguments.has("--thresholds")) read_thresholds(listed(arguments, "--thresholds"), experiment);
  if (const auto seeds = arguments.find("--seeds")) read_seeds(*seeds, experiment);
  if (const auto steps = arguments.find("--steps"))
    experiment.steps = steps->whole<Time>(1, kMostSteps);
  if (arguments.has("--bound")) experiment.bound = true;
  for (const auto& [flag, value, key] : swept_shorthands()) {
    if (arguments.has(flag)) read_key_axis(key, listed(arguments, flag), experiment);
  }
  std::map<std::string, std::vector<Field>> values;  // a key that is given again gains values
  for (const Field& assignment : arguments.all("--set")) {
    const auto [key, text] = split_assignment(assignment);
    std::ranges::move(comma_separated(text), std::back_inserter(values[key]));
    read_key_axis(key, values[key], experiment);
  }
  return experiment;
}

Budget budget_from(const Arguments& arguments) {
  Budget budget;
  if (const auto most = arguments.find("--max-deviation")) budget.deviation = most->number({0, 1});
  if (const auto most = arguments.find("--max-updates"))
    budget.updates = most->number({0, kMostSteps});
  return budget;
}

/// In pieces, since a summary grows with the scenarios.
void print_file(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string piece(std::size_t{1} << 16, '\0');
  while (file.read(piece.data(), std::ssize(piece)).gcount() > 0)
    print({piece.data(), static_cast<std::size_t>(file.gcount())});
}

void run_sweep(const Arguments& arguments, const SweepExecutor& execute) {
  const ThreadLimit threads = thread_limit_from(arguments);
  const Budget budget = budget_from(arguments);
  const std::unique_ptr<SweepJob> job = make_job(experiment_from(arguments));
  if (budget.given() && job->scenarios().experiment().update_study)
    throw InputError("the update study has no thresholds, so it takes no budget");
  OutputFolder folder(arguments.at("--out").text(), sweep_identity(*job), arguments.has("--force"));
  std::uint64_t found = 0;
  SweepDigest digest;
  try {
    found = complete_rows(*job, execute, progress_line("runs"), folder);
    digest = job->report(budget, progress_line("scenarios scored"), folder);
    folder.commit();
  } catch (const Interrupted&) {
    throw Interrupted("interrupted; the same command goes on from here");
  }
  if (arguments.has("--json")) return print_file(folder.path() / "summary.json");
  print(printable(describe(*job)) +
        (found > 0 ? fmt::format(". {} were done before", grouped(found)) : "") + ".\n");
  for (const auto& [caption, rows] : digest.tables)
    print(fmt::format("{}\n\n{}\n", caption, text_table(rows, "llr")));
  print(fmt::format("The report is {}\n", printable((folder.path() / "report.html").string())));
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
       "A built-in scene, or a YAML or XML file. Repeat it for more, like the next two", kMany},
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

}  // namespace dronetwin
