#include "own_code.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "agents/behaviour.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

void OwnCode::add(std::string_view kind, const auto* function) {
  if (const Version* version = function != nullptr ? python_version(*function) : nullptr)
    versions_[fmt::format("{} {}", kind, function->name)] = *version;
}

void OwnCode::add_named(std::string_view name) {
  add("checker", find_checker(name));
  add("behaviour", find_behaviour(name));
}

void OwnCode::add(const Scenario& scenario) {
  const Model real = physical_model(scenario);
  for (const SceneDrone& drone : scenario.scene.drones) {
    for (const Model* model : {&real, &scenario.scene.model})
      add("behaviour", &drone.behaviour(*model));
  }
  add("measure", scenario.measure);
  for (const Rule& rule : scenario.manager.rules) add("checker", rule.checker);
  for (const Change& change : scenario.changes) {
    if (const auto* name = std::get_if<std::string>(&change.value)) add_named(*name);
  }
}

OwnCode::OwnCode(const Experiment& experiment) {
  add("measure", experiment.measure);
  for (const NamedScenario& scene : experiment.scenes) add(scene.scenario);
  for (const CheckerAxis& axis : experiment.checkers) add("checker", axis.checker);
  for (const KeyAxis& axis : experiment.keys) {
    // A swept value may be a mapping or a list in YAML, with a name anywhere inside it.
    for (std::string value : axis.texts) {
      std::ranges::replace_if(
          value,
          [](char c) { return std::string_view("{}[],:\"'").find(c) != std::string_view::npos; },
          ' ');
      for (const std::string_view word : split(value, ' ')) add_named(lowered(word));
    }
  }
}

std::optional<std::string> OwnCode::versions() const {
  std::string lines;
  for (const auto& [function, version] : versions_) {
    if (!version) return std::nullopt;
    lines += fmt::format("{}: {}\n", function, *version);
  }
  return lines;
}

}  // namespace dronetwin
