#include <map>

#include "io/scene/settings.hpp"
#include "io/text/series.hpp"
#include "studies/sweep/options.hpp"
#include "studies/sweep/study.hpp"

namespace dronetwin {
namespace {

/// Gives the values of an option that may be repeated, and may list several each time.
std::vector<Field> listed(const Given& given) {
  std::vector<Field> values;
  for (const Field& list : given.all)
    std::ranges::move(comma_separated(list), std::back_inserter(values));
  return values;
}

Experiment experiment_from(const SweepOptions& given) {
  Experiment experiment;
  if (given.experiment) {
    const NamedSource named = open_named(kExperiments, *given.experiment);
    experiment = read_experiment(named.source, named.folder);
  }
  if (given.scene) read_scenes(given.scene.all, std::filesystem::path(), experiment);
  if (given.condition) read_conditions(listed(given.condition), experiment);
  if (given.checker) read_checkers(listed(given.checker), experiment);
  if (given.thresholds) read_thresholds(listed(given.thresholds), experiment);
  if (given.seeds) read_seeds(*given.seeds, experiment);
  if (given.steps) experiment.steps = given.steps.value();
  if (given.bound) experiment.bound = true;
  for (const auto& [key, list] : given.swept) {
    if (list) read_key_axis(key, listed(list), experiment);
  }
  std::map<std::string, std::vector<Field>> values;  // A key that is given again gains values.
  for (const Field& assignment : given.set.all) {
    const Edit edit = split_assignment(assignment);
    std::ranges::move(comma_separated(edit.value), std::back_inserter(values[edit.key]));
    read_key_axis(edit.key, values[edit.key], experiment);
  }
  return experiment;
}

}  // namespace

Given SweepOptions::add_list(Option option) {
  option.use = Use::alternatives;
  option.help += ". Give several to try each";
  return add(std::move(option));
}

std::vector<std::pair<std::string, Given>> SweepOptions::add_shorthands() {
  std::vector<std::pair<std::string, Given>> lists;
  for (const Shorthand& shorthand : kShorthands) {
    if (!is_among(shorthand.name, "checker threshold steps seed"))
      lists.emplace_back(shorthand.key, is_among(shorthand.name, "measure")
                                            ? add(shorthand.option())
                                            : add_list(shorthand.option()));
  }
  return lists;
}

SweepRequest::SweepRequest(const Experiment& experiment, const Budget& within)
    : job(make_job(experiment)), budget(within) {
  if (budget.given() && experiment.update_study)
    throw InputError("the update study has no thresholds, so it takes no budget");
}

SweepRequest sweep_request(const Arguments& arguments) {
  const SweepOptions given(arguments);
  const Budget budget{given.max_deviation.number(), given.max_updates.number(),
                      given.max_bytes.number(), given.max_error.number()};
  return SweepRequest(experiment_from(given), budget);
}

}  // namespace dronetwin
