#pragma once

#include "io/files/builtin.hpp"
#include "io/text/notes.hpp"
#include "io/tracks/track_columns.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

inline constexpr std::string_view kDefaultScene = "scene1";
/// A run saves its scene under this name.
inline constexpr std::string_view kSavedSceneFile = "config.yaml";

/// A scenario, and its name in results.
struct NamedScenario {
  std::string label;
  Scenario scenario;
  Inputs files{};
  Notes notes{};  ///< These come from an import, as does the next.
  std::optional<ColumnChoice> columns{};
};

/// A built-in scene, or a YAML or XML file or a file of tracks at a path from `folder`.
NamedScenario load_scenario(const Field& name, const HomeFolder& folder = std::filesystem::path());
NamedScenario load_scenario(std::string_view name);

/// YAML or XML, by what the text holds.
Scenario read_scenario(const Source& source);
/// A scene within a YAML document, or all of one.
Scenario read_scenario(const Field& document);

/// A YAML document that may hold scenes. Too many drones or objects are refused as they are met.
Field parse_with_scenes(const Source& source);

}  // namespace dronetwin
