#include "io/scene/read.hpp"

#include <utility>

#include "io/scene/check.hpp"
#include "io/scene/keys.hpp"
#include "io/scene/xml.hpp"
#include "io/text/yaml.hpp"
#include "io/tracks/import.hpp"

namespace dronetwin {

Scenario read_scenario(const Field& document) {
  check_format(document, kSceneFormat);
  Scenario scenario;
  SceneOrigin origin{document.place().file};
  for (const auto& [written, value] : document.entries()) {
    const std::string key = lowered(written);
    // A scene that names any threat has no others.
    if (key == "threats" && (value.is_scalar() || !value.entries().empty())) scenario.threats = {};
    std::vector<int>& lines = origin.lines[key];
    if (!value.is_list()) continue;
    for (const Field& item : value.items()) lines.push_back(item.place().line);
    if (key == "objects" && lines.empty()) value.fail("found no object; expected at least one");
  }
  const Time usual_steps = std::exchange(scenario.steps, 0);
  read_at("", document, scenario);
  if (scenario.steps == 0)
    scenario.steps = std::max<Time>(steps_left(scenario.scene).value_or(usual_steps), 1);
  fill_in_thresholds(scenario.manager.rules, scenario.scene);
  // Real motion is threat enough.
  if (scenario.scene.tracks && !origin.lines.contains("threats")) scenario.threats = {};
  for (const std::string_view key : {"drones", "objects"}) {
    if (!origin.lines.contains(key) && (key == "drones" || !scenario.scene.tracks))
      document.fail("the key " + in_quotes(key) + " is missing");
  }
  check_scenario(scenario, origin);
  return scenario;
}

Scenario read_scenario(const Source& source) {
  const std::string_view start = trimmed(source.text);
  const bool is_xml = start.starts_with('<') && !start.starts_with("<<");
  return is_xml ? read_xml_scenario(source) : read_scenario(parse_with_scenes(source));
}

NamedScenario load_scenario(const Field& name, const HomeFolder& folder) {
  const std::string ending = lowered(std::filesystem::path(name.text()).extension().string());
  const bool is_yaml = ending == ".yaml" || ending == ".yml";
  NamedSource named = open_named(kScenes, name, folder);
  NamedScenario loaded{.label = named.label, .scenario = {}, .files = named.source.files};
  if (!is_yaml && holds_tracks(named.source)) {
    ImportedTracks imported =
        import_with_defaults(std::move(named.source), name.encoding(), named.label);
    loaded.scenario = std::move(imported.scenario);
    loaded.notes = std::move(imported.notes);
    loaded.columns = std::move(imported.columns);
  } else {
    loaded.scenario = read_scenario(named.source);
  }
  std::string& own_name = loaded.scenario.scene.name;
  if (own_name.empty()) own_name = named.label;
  // Every run saves its scene under this one name, which tells no two apart.
  if (std::filesystem::path(name.text()).filename() == kSavedSceneFile) loaded.label = own_name;
  return loaded;
}

NamedScenario load_scenario(std::string_view name) { return load_scenario(Field(name, {})); }

Field parse_with_scenes(const Source& source) {
  return parse_yaml(source, std::to_array<LongKey>({{"drones", kMaxDrones},
                                                    {"objects", kMaxObjects},
                                                    {"tracks"},
                                                    {"pheromones"},
                                                    {"messages"},
                                                    {"changes"},
                                                    {"scenes"},
                                                    {"thresholds"},
                                                    {"seeds"},
                                                    {"set"}}));
}

}  // namespace dronetwin
