#include "io/scene/write.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "agents/behaviour.hpp"
#include "io/scene/keys.hpp"
#include "io/scene/link_trace.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/tracks_yaml.hpp"
#include "io/text/yaml.hpp"

namespace dronetwin {
namespace {

Json json_value(const Setting& row, const SettingValue& value, Traces traces) {
  if (const auto* trace = std::get_if<SharedTrace>(&value);
      trace != nullptr && traces == Traces::in_full)
    return trace_json(**trace);
  if (const auto* on = std::get_if<bool>(&value)) return *on;
  const auto* amount = std::get_if<double>(&value);
  if (amount == nullptr) return to_text(value);
  return row.bounds.whole ? Json(static_cast<std::int64_t>(*amount)) : Json(*amount);
}

/// On one line if it is short.
std::string section_yaml(const std::string& name, const Json& section) {
  constexpr std::size_t kLongestLine = 100;
  std::string text = fmt::format("{}: {}\n", name, json_as_yaml(section));
  if (text.size() <= kLongestLine) return text;
  text = name + ":\n";
  for (const auto& item : section.items())
    text += fmt::format("  {}: {}\n", item.key(), json_as_yaml(item.value()));
  return text;
}

std::string optional_key(std::string_view key, std::optional<double> value) {
  return value ? fmt::format(", {}: {}", key, yaml_number(*value)) : "";
}

std::string entry_yaml(const SceneDrone& drone) {
  std::string text = fmt::format("id: {}, x: {}, y: {}{}", drone.id, yaml_number(drone.position.x),
                                 yaml_number(drone.position.y), optional_key("range", drone.range));
  if (drone.own_behaviour != nullptr)
    text.append(", behaviour: ").append(yaml_text(drone.own_behaviour->name));
  for (std::size_t i = 0; i < drone.memory.size(); ++i)
    text.append(i == 0 ? ", memory: [" : ", ").append(yaml_number(drone.memory[i]));
  return drone.memory.empty() ? text : text + "]";
}

std::string entry_yaml(const SceneObject& object) {
  return fmt::format("id: {}, x: {}, y: {}, heading: {}{}{}", object.id,
                     yaml_number(object.position.x), yaml_number(object.position.y),
                     yaml_number(object.heading), optional_key("speed", object.speed),
                     object.velocity
                         ? fmt::format(", vx: {}, vy: {}", yaml_number(object.velocity->x),
                                       yaml_number(object.velocity->y))
                         : "");
}

std::string entry_yaml(const SceneLink& link) {
  return fmt::format("a: {}, b: {}, weight: {}", link.a, link.b, yaml_number(link.weight));
}

std::string entry_yaml(const SceneMessage& message) {
  return fmt::format("to: {}, from: {}, object: {}, time: {}", message.to, message.from,
                     message.object, message.time);
}

std::string entry_yaml(const Change& change) {
  if (change.is_update()) return fmt::format("after: {}, update: true", change.after);
  return fmt::format("after: {}, set: {{{}: {}}}", change.after, change.key,
                     value_yaml(change.value));
}

template <class Entry>
std::string list_yaml(std::string_view name, const std::vector<Entry>& entries) {
  std::string text = fmt::format("{}:{}\n", name, entries.empty() ? " []" : "");
  for (const Entry& entry : entries) text += fmt::format("  - {{{}}}\n", entry_yaml(entry));
  return text;
}

/// The links and the messages; nothing if that makes a scene of `so_far` bytes too long.
std::optional<std::string> knowledge_as_lists(const Scene& scene, std::size_t so_far) {
  constexpr std::size_t kShortestEntry = 28;
  if ((scene.pheromones.size() + scene.messages.size()) * kShortestEntry > kLargestDocument)
    return std::nullopt;
  std::string text;
  if (!scene.pheromones.empty()) text += list_yaml("pheromones", scene.pheromones);
  if (!scene.messages.empty()) text += list_yaml("messages", scene.messages);
  return so_far + text.size() <= kLargestDocument ? std::optional(std::move(text)) : std::nullopt;
}

std::string knowledge_as_blocks(const Scene& scene) {
  std::string text = scene.pheromones.empty() ? "" : "pheromones: |\n";
  for (const auto& [a, b, weight] : scene.pheromones)
    fmt::format_to(std::back_inserter(text), "  {} {} {}\n", a, b, weight);
  text += scene.messages.empty() ? "" : "messages: |\n";
  for (const auto& [to, from, object, time] : scene.messages)
    fmt::format_to(std::back_inserter(text), "  {} {} {} {}\n", to, from, object, time);
  return text;
}

}  // namespace

std::string value_yaml(const SettingValue& value) {
  if (const auto* trace = std::get_if<SharedTrace>(&value))
    return json_as_yaml(trace_json(**trace));
  const auto* amount = std::get_if<double>(&value);
  return amount != nullptr ? yaml_number(*amount) : to_text(value);
}

Json settings_json(const Scenario& scenario, Traces traces) {
  Json json;
  for (const Setting& row : settings()) {
    const SettingValue value = row.access.get(scenario);
    if (!is_set(value)) continue;
    Json* place = &json;
    for (const std::string_view part : split(row.key, '.')) place = &(*place)[std::string(part)];
    *place = json_value(row, value, traces);
  }
  if (scenario.manager.rules.size() > 1) {
    for (const Rule& rule : scenario.manager.rules) {
      json["manager"]["any"].push_back(
          {{"checker", rule.checker->name}, {"threshold", rule.limit()}});
    }
  }
  for (const Change& change : scenario.changes) {
    Json& entry = json["changes"].emplace_back(Json{{"after", change.after}});
    (change.is_update() ? entry["update"] : entry["set"][change.key]) =
        change.is_update() ? Json(true) : json_value(setting(change.key), change.value, traces);
  }
  return json;
}

std::string scenario_yaml(const Scenario& scenario) {
  const Scene& scene = scenario.scene;
  std::string text = fmt::format("format: {}\nname: {}\n", kSceneFormat, yaml_text(scene.name));
  const Json sections = settings_json(scenario, Traces::in_full);
  for (const auto& section : sections.items()) {
    text += section.key() == "changes" ? list_yaml("changes", scenario.changes)
                                       : section_yaml(section.key(), section.value());
  }
  text +=
      list_yaml("drones", scene.drones) + (scene.tracks ? "" : list_yaml("objects", scene.objects));
  const std::optional<std::string> lists = knowledge_as_lists(scene, text.size());
  text += lists ? *lists : knowledge_as_blocks(scene);
  if (scene.tracks) append_recording(*scene.tracks, text);
  if (text.size() > kLargestFile)
    throw std::runtime_error(
        "this scene would be larger than the limit of 1 GiB, and could not be read again");
  return text;
}

}  // namespace dronetwin
