#include "io/scene/keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/scene/entities.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/tracks_yaml.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostRules = 16;

std::vector<Rule> read_rules(const Field& list) {
  std::vector<Rule> rules;
  for (const Field& item : list.one_or_more()) {
    if (rules.size() == kMostRules)
      item.fail(fmt::format("found more than the limit of {} rules", kMostRules));
    const Mapping rule = item.mapping({"checker", "threshold"});
    rules.push_back({read_checker(rule.at("checker"))});
    if (const auto threshold = rule.find("threshold"))
      rules.back().threshold = threshold->number(kThresholdBounds);
  }
  return rules;
}

std::vector<Change> read_changes(const Field& list) {
  std::vector<Change> changes;
  for (const Field& item : list.items()) {
    const Mapping entry = item.mapping({"after", "set", "update"});
    const auto after = entry.at("after").whole<Time>(1, kMostSteps);
    if (const auto section = entry.find("set")) {
      for (const auto& [written, value] : section->entries()) {
        const auto row =
            std::ranges::find(settings(), resolve_key(written, value.place()), &Setting::key);
        if (row == settings().end() || !row->can_change())
          value.fail(
              "this cannot change during a run; expected one key of model, threats, link or "
              "manager");
        changes.push_back(row->change(after, row->read(value)));
      }
    }
    if (const auto update = entry.find("update"); update && update->flag())
      changes.push_back(Change::update_by_hand(after));
  }
  std::ranges::stable_sort(changes, {}, &Change::after);
  return changes;
}

/// The keys that are not single values of the settings table.
struct OtherKey {
  std::string_view key;
  void (*read)(const Field&, Scenario&);
};
constexpr auto kOtherKeys = std::to_array<OtherKey>({
    {"format", [](const Field& value, Scenario&) { value.number(whole_from(1, kSceneFormat)); }},
    {"name", [](const Field& value, Scenario& into) { into.scene.name = value.text(); }},
    {"manager.any",
     [](const Field& value, Scenario& into) {
       const Rule old = into.manager.rules.front();
       into.manager.rules = read_rules(value);
       // A target stays, so that it is refused with several rules, and not dropped in silence.
       for (const Target::Kind kind : kTargetKinds)
         into.manager.rules.front().*member_for(kind) = old.*member_for(kind);
     }},
    {"changes", [](const Field& value, Scenario& into) { into.changes = read_changes(value); }},
    {"drones", [](const Field& value, Scenario& into) { into.scene.drones = read_drones(value); }},
    {"objects",
     [](const Field& value, Scenario& into) { into.scene.objects = read_objects(value); }},
    {"pheromones",
     [](const Field& value, Scenario& into) { into.scene.pheromones = read_links(value); }},
    {"messages",
     [](const Field& value, Scenario& into) { into.scene.messages = read_messages(value); }},
    {"tracks",
     [](const Field& value, Scenario& into) { into.scene.tracks = read_recording(value); }},
});

std::vector<std::string_view> leaf_keys() {
  std::vector<std::string_view> keys;
  for (const Setting& row : settings()) keys.emplace_back(row.key);
  for (const OtherKey& other : kOtherKeys) keys.push_back(other.key);
  return keys;
}

/// The names directly below `prefix`, which is empty or ends in a dot.
std::vector<std::string_view> names_below(std::string_view prefix) {
  std::vector<std::string_view> names;
  for (std::string_view key : leaf_keys()) {
    if (!key.starts_with(prefix)) continue;
    key.remove_prefix(prefix.size());
    key = key.substr(0, key.find('.'));
    if (!find_name(names, key)) names.push_back(key);
  }
  return names;
}

void read_section(const std::string& key, const Field& value, Scenario& scenario) {
  if (key == "threats" && value.is_scalar()) {
    scenario.threats = under_condition(read_condition(value), scenario.threats);
    return;
  }
  if (key == "threats.hidden" && value.is_scalar() && lowered(value.text()) == "none") {
    scenario.threats.hidden.clear();
    return;
  }
  if (key == "link" && value.is_scalar() && lowered(value.text()) == "none") {
    scenario.link = {};
    return;
  }
  const std::string prefix = key.empty() ? "" : key + ".";
  const std::vector<std::string_view> names = names_below(prefix);
  const Mapping section = value.mapping(names);
  if (section.find("any") && (section.find("checker") || section.find("threshold"))) {
    section.at("any").fail(
        "found beside checker or threshold; expected either one checker, or any");
  }
  for (const std::string_view name : names) {
    if (const auto child = section.find(name))
      read_at(prefix + std::string(name), *child, scenario);
  }
}

template <class Entity>
Entity& entity_with_id(std::vector<Entity>& entities, std::string_view id, const Field& value) {
  const auto found = std::ranges::find(entities, read_id(Field(id, value.place())), &Entity::id);
  if (found == entities.end()) value.fail(fmt::format("the scene has none with the id {}", id));
  return *found;
}

void read_entity_key(const std::vector<std::string_view>& parts, const Field& value, Scene& scene) {
  if (parts[0] == "drones")
    return read_key(parts[2], value, entity_with_id(scene.drones, parts[1], value));
  SceneObject& object = entity_with_id(scene.objects, parts[1], value);
  if (parts[2] == "heading" || parts[2] == "speed") object.velocity.reset();
  read_key(parts[2], value, object);
}

bool names_an_entity(const std::vector<std::string_view>& parts) {
  return parts.size() == 3 && (parts[0] == "drones" || parts[0] == "objects");
}

}  // namespace

void read_at(const std::string& key, const Field& value, Scenario& scenario) {
  if (const auto row = std::ranges::find(settings(), key, &Setting::key); row != settings().end()) {
    if (key == "manager.threshold" && scenario.manager.rules.size() > 1) {
      value.fail("the scene has several rules under manager.any; name one checker too");
    }
    return row->access.set(scenario, row->read(value));
  }
  if (const auto* other = std::ranges::find(kOtherKeys, key, &OtherKey::key);
      other != kOtherKeys.end()) {
    return other->read(value, scenario);
  }
  const std::vector<std::string_view> parts = split(key, '.');
  names_an_entity(parts) ? read_entity_key(parts, value, scenario.scene)
                         : read_section(key, value, scenario);
}

std::string resolve_key(std::string_view written, const Place& place) {
  std::string key = lowered(trimmed(written));
  const std::vector<std::string_view> parts = split(key, '.');
  if (names_an_entity(parts)) {
    Field(parts[2], place)
        .choice("key", parts[0] == "drones" ? Names(kDroneKeys) : Names(kObjectKeys));
    return key;
  }
  const std::vector<std::string_view> leaves = leaf_keys();
  if (find_name(leaves, key) || (!key.empty() && !names_below(key + ".").empty())) return key;
  const std::string name = key.substr(std::min(key.rfind('.'), key.size()));
  if (const auto moved = std::ranges::find_if(
          leaves, [&](std::string_view leaf) { return !name.empty() && leaf.ends_with(name); });
      moved != leaves.end())
    throw InputError(place, fmt::format("unknown key {}; did you mean {}?", in_quotes(written),
                                        in_quotes(*moved)));
  // Within a section that exists, its own keys make the shorter list.
  const std::string prefix = key.substr(0, key.rfind('.') + 1);
  std::vector<std::string_view> near = leaves;
  std::erase_if(near, [&](std::string_view leaf) { return !leaf.starts_with(prefix); });
  throw InputError(place, unknown_name("key", written, near.empty() ? leaves : near));
}

}  // namespace dronetwin
