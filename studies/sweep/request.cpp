#include <map>

#include "io/scene/settings.hpp"
#include "io/text/series.hpp"
#include "studies/sweep/study.hpp"

namespace dronetwin {
namespace {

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
  if (const auto most = arguments.find("--max-bytes")) budget.bytes = most->number({0, 1e18});
  return budget;
}

}  // namespace

std::vector<Shorthand> swept_shorthands() {
  std::vector<Shorthand> flags(kShorthands.begin(), kShorthands.end());
  std::erase_if(flags, [](const Shorthand& one) {
    return std::string_view(one.key).starts_with("run.") ||
           one.flag == std::string_view("--checker") || one.flag == std::string_view("--threshold");
  });
  return flags;
}

SweepRequest::SweepRequest(const Experiment& experiment, const Budget& within)
    : job(make_job(experiment)), budget(within) {
  if (budget.given() && experiment.update_study)
    throw InputError("the update study has no thresholds, so it takes no budget");
}

SweepRequest sweep_request(const Arguments& arguments) {
  const Budget budget = budget_from(arguments);
  return SweepRequest(experiment_from(arguments), budget);
}

}  // namespace dronetwin
