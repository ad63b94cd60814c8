#include "io/scene/read.hpp"

#include "io/scene/check.hpp"
#include "io/scene/keys.hpp"
#include "io/scene/xml.hpp"
#include "io/text/yaml.hpp"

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
  read_at("", document, scenario);
  for (const std::string_view key : {"drones", "objects"}) {
    if (!origin.lines.contains(key)) document.fail("the key " + in_quotes(key) + " is missing");
  }
  check_scenario(scenario, origin);
  return scenario;
}

Scenario read_scenario(const Source& source) {
  const std::string_view start = trimmed(source.text);
  const bool is_xml = start.starts_with('<') && !start.starts_with("<<");
  return is_xml ? read_xml_scenario(source) : read_scenario(parse_with_scenes(source));
}

NamedScenario load_scenario(const Field& name, const std::filesystem::path& folder) {
  const NamedSource named = open_named(kScenes, name, folder);
  NamedScenario loaded{named.label, read_scenario(named.source), named.source.files};
  if (loaded.scenario.scene.name.empty()) loaded.scenario.scene.name = named.label;
  return loaded;
}

NamedScenario load_scenario(std::string_view name) { return load_scenario(Field(name, {})); }

Field parse_with_scenes(const Source& source) {
  return parse_yaml(source, std::to_array<LongKey>({{"drones", kMaxDrones},
                                                    {"objects", kMaxObjects},
                                                    {"pheromones"},
                                                    {"messages"},
                                                    {"changes"},
                                                    {"scenes"},
                                                    {"thresholds"},
                                                    {"seeds"},
                                                    {"set"}}));
}

}  // namespace dronetwin
