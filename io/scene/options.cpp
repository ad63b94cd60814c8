#include "io/scene/options.hpp"

#include <algorithm>

#include "io/scene/settings.hpp"

namespace dronetwin {

Option Shorthand::option() const {
  const Setting& row = setting(key);
  if (row.kind != Setting::Kind::choice) return {name, value, std::string(row.help)};
  return {.name = name,
          .value = value,
          .help = std::string(row.help) + ": " + row.allowed(),
          .choices = row.choices()};
}

Option scene_option() {
  return {"scene", "SCENE",
          "A built-in scene (see scene list), a YAML or XML file, or a file of tracks",
          Option::Kind::document};
}

Option condition_option() {
  return {.name = "condition",
          .value = "C",
          .help =
              "The set of threats that pull the twin away. With none, the twin is perfect. Under I "
              "it has the objects' headings wrong, and its drones make other choices. Under II it "
              "has those headings wrong, and must guess where unseen objects are. III is like I, "
              "but the twin shares no random draw with the physical world. I to III keep a scene's "
              "loss, delay, sensor noise and hidden values",
          .choices = {kConditionNames.begin(), kConditionNames.end()}};
}

std::map<std::string_view, Given> ScenarioOptions::add_shorthands() {
  std::map<std::string_view, Given> given;
  for (const Shorthand& shorthand : kShorthands) given[shorthand.key] = add(shorthand.option());
  return given;
}

std::uint64_t ScenarioOptions::seed() const {
  const Given& given = by_key.at("run.seed");
  return given ? given->whole<std::uint64_t>(0, kLargestWhole) : 1;
}

std::vector<Edit> ScenarioOptions::edits() const {
  std::vector<Edit> list;
  if (condition) list.push_back({"threats", *condition});
  for (const Shorthand& shorthand : kShorthands) {
    if (const Given& given = by_key.at(shorthand.key)) list.push_back({shorthand.key, *given});
  }
  for (const Field& assignment : set.all) list.push_back(parse_edit(assignment));
  return list;
}

NamedScenario ScenarioOptions::applied_to(const Given& scene) const {
  const std::vector<Edit> list = edits();
  NamedScenario named =
      scene ? load_scenario(*scene) : load_scenario(builtin_reference(kDefaultScene));
  // Each checker has its own units, so one that is chosen here does not get the scene's threshold.
  Rule& rule = named.scenario.manager.rules.front();
  const auto replaces_checker = [&](const Edit& edit) {
    return edit.key == "manager.checker" && read_checker(edit.value) != rule.checker;
  };
  if (std::ranges::any_of(list, replaces_checker)) rule.threshold.reset();
  named.scenario = edited(named.scenario, list, named.label);
  return named;
}

}  // namespace dronetwin
