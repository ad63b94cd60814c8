#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "io/text/yaml.hpp"
#include "studies/sweep/experiment.hpp"

namespace dronetwin {
namespace {

/// All but the scenes and the swept keys.
Json lists_json(const Experiment& experiment) {
  Json json;
  for (const Condition condition : experiment.conditions)
    json["conditions"].push_back(kConditionNames[static_cast<std::size_t>(condition)]);
  for (const CheckerAxis& axis : experiment.checkers) {
    json["checkers"].push_back(axis.thresholds.empty() ? Json(axis.checker->name)
                                                       : Json{{"checker", axis.checker->name},
                                                              {"thresholds", axis.thresholds}});
  }
  for (const auto& [kind, values] : experiment.targets)
    json[std::string(setting(target_key(kind)).name())] = values;
  json["seeds"] = experiment.seeds.listed.empty() ? Json(experiment.seeds.count)
                                                  : Json(experiment.seeds.listed);
  if (experiment.steps) json["steps"] = *experiment.steps;
  if (experiment.measure != nullptr) json["measure"] = experiment.measure->name;
  if (experiment.bound) json["bound"] = true;
  if (const auto& study = experiment.update_study) {
    json["update_study"] = {{"starts", study->starts},
                            {"latest_start", study->latest_start},
                            {"apart", study->apart},
                            {"scored", study->scored},
                            {"example_start", study->example_start}};
  }
  return json;
}

}  // namespace

std::string experiment_yaml(const Experiment& experiment) {
  std::string text =
      fmt::format("format: {}\nname: {}\n", kExperimentFormat, yaml_text(experiment.name));
  const Json lists = lists_json(experiment);
  for (const auto& list : lists.items())
    text += fmt::format("{}: {}\n", list.key(), json_as_yaml(list.value()));
  if (!experiment.keys.empty()) text += "set:\n";
  for (const KeyAxis& axis : experiment.keys) {
    std::vector<std::string> values;
    values.reserve(axis.values.size());
    const bool is_setting = std::ranges::count(settings(), axis.key, &Setting::key) > 0;
    for (const Field& value : axis.values) {
      const std::optional<double> number =
          is_setting && value.is_scalar() ? parse_number(value.text()) : std::nullopt;
      values.push_back(number ? yaml_number(*number) : flow_yaml(value));
    }
    text += fmt::format("  {}: [{}]\n", flow_yaml(Field(axis.key, {})), fmt::join(values, ", "));
  }
  text += "scenes:\n";
  for (const NamedScenario& scene : experiment.scenes)
    text += fmt::format("  - label: {}\n    scene:\n{}", yaml_text(scene.label),
                        indented(scenario_yaml(scene.scenario), "      "));
  return text;
}

Json experiment_json(const Experiment& experiment) {
  Json json{{"name", experiment.name}};
  json.update(lists_json(experiment));
  for (const KeyAxis& axis : experiment.keys) {
    for (const std::string& text : axis.texts) json["set"][axis.key].push_back(typed_json(text));
  }
  for (const NamedScenario& scene : experiment.scenes)
    json["scenes"].push_back({{"scene", scene.label}, {"settings", settings_json(scene.scenario)}});
  return json;
}

}  // namespace dronetwin
