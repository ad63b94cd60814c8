#include "studies/sweep/scenarios.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "base/heartbeat.hpp"
#include "base/memory_limit.hpp"
#include "io/scene/check.hpp"
#include "io/scene/edit.hpp"
#include "io/scene/settings.hpp"
#include "studies/sweep/bound.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {
namespace {

/// Swept or not, it has a label of its own.
constexpr std::string_view kTwinKey = "manager.twin";
constexpr std::size_t kLongestSceneInTitle = 40;
constexpr std::size_t kLongestValueInTitle = 30;

}  // namespace

void check_run_count(double runs) {
  if (runs <= kMostRuns) return;
  throw InputError(
      fmt::format("this sweep has at least {:.3g} runs, which is more than the limit of {} runs",
                  runs, grouped(static_cast<std::uint64_t>(kMostRuns))));
}

Scenarios::Scenarios(Experiment experiment)
    : experiment_(std::move(experiment)), rivals_(experiment_.rivals()) {
  auto count = static_cast<double>(std::max<std::size_t>(1, experiment_.conditions.size()));
  for (const KeyAxis& axis : experiment_.keys) count *= static_cast<double>(axis.values.size());
  std::size_t least_rules =
      experiment_.update_study ? as_size(experiment_.update_study->starts) * kStrategyCount : 0;
  for (const CheckerAxis& axis : rivals_)
    least_rules += std::max<std::size_t>(1, axis.thresholds.size());
  check_run_count(count * static_cast<double>(experiment_.scenes.size() * least_rules) *
                  static_cast<double>(experiment_.seeds.count));
  per_scene_ = static_cast<std::uint64_t>(count);
  check();
  for (const NamedScenario& scene : experiment_.scenes) scene_titles_.push_back(scene.label);
  scene_titles_ = shortened_apart(std::move(scene_titles_), kLongestSceneInTitle);
  for (const KeyAxis& axis : experiment_.keys)
    value_titles_.push_back(shortened_apart(axis.texts, kLongestValueInTitle));
}

// Of very many combinations, only each value beside the first of the others.
void Scenarios::check() {
  constexpr std::uint64_t kMostChecked = 20'000;
  const auto validate = [&](std::uint64_t index) {
    const double bytes = run_bytes((*this)[index], kLeastTwinsOfABatch) + kMostBatchBytes;
    most_bytes_ = std::max(most_bytes_, bytes);
  };
  if (size() <= kMostChecked) {
    for (std::uint64_t index = 0; index < size(); ++index) validate(index);
    return;
  }
  for (std::uint64_t first = 0; first < size(); first += per_scene_) {
    std::uint64_t stride = per_scene_ / std::max<std::size_t>(1, experiment_.conditions.size());
    for (const KeyAxis& axis : experiment_.keys) {
      stride /= axis.values.size();
      for (std::size_t value = 0; value < axis.values.size(); ++value)
        validate(first + value * stride);
    }
  }
}

std::size_t Scenarios::most_threads() const {
  // Small batches never add up to much, so they leave a large machine all its threads.
  if (most_bytes_ < 2 * kMostBatchBytes) return SIZE_MAX;
  return static_cast<std::size_t>(memory_limit() / most_bytes_);
}

Scenarios::Choice Scenarios::choice(std::uint64_t index) const {
  Choice choice{&experiment_.scenes[as_size(index / per_scene_)]};
  index %= per_scene_;
  choice.values.resize(experiment_.keys.size());
  for (std::size_t key = choice.values.size(); key-- > 0;) {
    choice.values[key] = index % experiment_.keys[key].values.size();
    index /= experiment_.keys[key].values.size();
  }
  if (!experiment_.conditions.empty()) choice.condition = experiment_.conditions[as_size(index)];
  return choice;
}

const Measure& Scenarios::measure() const {
  return experiment_.measure != nullptr ? *experiment_.measure
                                        : *experiment_.scenes.front().scenario.measure;
}

Scenario Scenarios::operator[](std::uint64_t index) const {
  const auto [scene, condition, values] = choice(index);
  Heartbeat::count(scene->scenario.scene.drones.size());
  std::vector<Edit> edits;
  if (condition)
    edits.push_back({"threats", Field(kConditionNames[static_cast<std::size_t>(*condition)], {})});
  if (experiment_.steps)
    edits.push_back({"run.steps", Field(std::to_string(*experiment_.steps), {})});
  for (std::size_t key = 0; key < values.size(); ++key) {
    const KeyAxis& axis = experiment_.keys[key];
    edits.push_back({axis.key, axis.values[values[key]],
                     axis.traces.empty() ? SharedTrace() : axis.traces[values[key]]});
  }
  // The sweep has its own checkers, whatever the scene's needs.
  if (std::ranges::any_of(scene->scenario.manager.rules,
                          [](const Rule& rule) { return rule.checker->needs_ensemble; }))
    edits.push_back({"manager.checker", Field("none", {})});
  if (const std::optional<Target> target = scene->scenario.manager.target())
    edits.push_back({target_key(target->kind), Field("none", {})});
  Scenario scenario = edited(scene->scenario, edits, scene->label);
  if (experiment_.measure == nullptr && scenario.measure != &measure())
    throw InputError(
        {scene->label, 0, "run.measure"},
        fmt::format("found {}, but the first scene has {}; choose one for all with --measure",
                    scenario.measure->name, measure().name));
  scenario.measure = &measure();
  if (!experiment_.update_study) check_horizon(scenario);
  if (experiment_.bound && !measure().is_a_deviation())
    throw InputError(fmt::format(
        "found --bound with the measure {}; the bound is known only for deviation and forecast",
        measure().name));
  const std::vector<Rule> own_rules = scenario.manager.rules;
  for (const CheckerAxis& axis : rivals_) {
    scenario.manager.rules = {axis.rule(1)};
    for_each_stage(scenario, [&, &label = scene->label](const Scenario& stage, Time /*after*/) {
      check_settings(stage, label);
    });
  }
  scenario.manager.rules = own_rules;
  if (experiment_.bound) check_boundable(scenario);
  check_memory(scenario, scene->label, kLeastTwinsOfABatch);
  const std::optional<UpdateStudy>& study = experiment_.update_study;
  check_recording_lasts(
      scenario.scene,
      study ? std::max(study->latest_start, study->example_start) + study->apart + study->scored
            : scenario.steps,
      study ? "latest_start and example_start of update_study" : "--steps");
  for (const Change& change : scenario.changes) {
    const bool swept = change.sets_the_rule() ||
                       std::ranges::count(experiment_.keys, change.key, &KeyAxis::key) > 0;
    if (swept)
      throw InputError({scene->label, 0, "changes"},
                       fmt::format("found a change of {}, which this sweep varies; leave the "
                                   "changes out with --set 'changes=[]'",
                                   change.key));
  }
  return scenario;
}

ScenarioSet Scenarios::set() const {
  return {experiment_.scenes.size(), per_scene_,
          [this](std::uint64_t index) { return (*this)[index]; }};
}

std::vector<std::string> Scenarios::label_names() const {
  std::vector<std::string> names{"scene", "condition", "twin"};
  for (const KeyAxis& axis : experiment_.keys) {
    if (axis.key != kTwinKey) names.push_back(axis.key);
  }
  return names;
}

std::vector<std::string> Scenarios::labels(std::uint64_t index) const {
  const auto [scene, condition, values] = choice(index);
  std::vector<std::string> labels{
      scene->label,
      std::string(condition_name(condition ? threats_of(*condition) : scene->scenario.threats)),
      std::string(scene->scenario.manager.twin->name)};
  for (std::size_t key = 0; key < values.size(); ++key) {
    const KeyAxis& axis = experiment_.keys[key];
    (axis.key == kTwinKey ? labels[kFixedLabels - 1] : labels.emplace_back()) =
        axis.texts[values[key]];
  }
  return labels;
}

Json Scenarios::labels_json(std::uint64_t index) const {
  const std::vector<std::string> names = label_names();
  const std::vector<std::string> texts = labels(index);
  Json json;
  for (std::size_t i = 0; i < names.size(); ++i)
    json[names[i]] = i < kFixedLabels ? Json(texts[i]) : typed_json(texts[i]);
  return json;
}

std::string Scenarios::title(std::uint64_t index, bool of_the_problem, bool of_the_manager) const {
  const std::vector<std::string> texts = labels(index);
  std::string title =
      of_the_problem ? scene_titles_[as_size(index / per_scene_)] + ", " + texts[1] : "";
  const std::vector<std::size_t> values = choice(index).values;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const KeyAxis& axis = experiment_.keys[i];
    if (axis.values.size() == 1 ||
        !(axis.key.starts_with("manager.") ? of_the_manager : of_the_problem))
      continue;
    const bool speaks_for_itself =
        axis.key == kTwinKey || axis.key == "manager.mode" || axis.key == "model.behaviour";
    title += fmt::format(", {}{}",
                         speaks_for_itself ? "" : axis.key.substr(axis.key.find('.') + 1) + " ",
                         value_titles_[i][values[i]]);
  }
  return title;
}

}  // namespace dronetwin
