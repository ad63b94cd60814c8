#include "io/scene/edit.hpp"

#include <algorithm>

#include "io/scene/check.hpp"
#include "io/scene/keys.hpp"
#include "io/text/yaml.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {

Edit split_assignment(const Field& assignment) {
  const std::string text = as_utf8(assignment.text());
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) assignment.expected("KEY=VALUE, such as model.range=8");
  Place place = assignment.place();
  std::string key = resolve_key(text.substr(0, equals), place);
  place.key += " " + key;
  return {std::move(key), Field(trimmed(std::string_view(text).substr(equals + 1)), place)};
}

Edit parse_edit(const Field& assignment) {
  const Edit edit = split_assignment(assignment);
  return {edit.key, parse_yaml_value(edit.value.text(), edit.value.place())};
}

std::vector<Edit> read_edits(const Field& mapping) {
  std::vector<Edit> edits;
  for (const auto& [key, value] : mapping.entries())
    edits.push_back({resolve_key(key, value.place()), value});
  return edits;
}

Scenario edited(const Scenario& scenario, std::span<const Edit> edits, const std::string& name) {
  Scenario result = scenario;
  const Edit* threshold = nullptr;
  for (const Edit& edit : edits) {
    if (edit.trace) {
      result.link.trace = edit.trace;
      continue;
    }
    read_at(edit.key, edit.value, result);
    // One that was asked for holds for a checker that is named after it too.
    if (edit.key == "manager.threshold") threshold = &edit;
    if (edit.key == "manager.checker" && threshold != nullptr)
      read_at(threshold->key, threshold->value, result);
  }
  fill_in_thresholds(result.manager.rules, result.scene);
  forget_stale_state(scenario, result);
  // A run to the end of the recording stays one when it starts at another time.
  const bool sets_steps = std::ranges::any_of(
      edits, [](const Edit& edit) { return edit.key == "run" || edit.key == "run.steps"; });
  if (!sets_steps && result.scene.tracks && scenario.steps == steps_left(scenario.scene))
    result.steps = std::max<Time>(*steps_left(result.scene), 1);
  const std::string origin = edits.empty() ? name : name + ", with the settings given";
  if (!edits.empty()) check_scenario(result, {origin});
  check_fleet_sizes(result, origin);
  return result;
}

}  // namespace dronetwin
