#include "twin/scenario.hpp"

#include <algorithm>

#include "sim/fleet_size.hpp"
#include "sim/random.hpp"

namespace dronetwin {

Threats threats_of(Condition condition) {
  switch (condition) {
    case Condition::one:
      return {.heading_bias = 3, .agent_noise = true};
    case Condition::two:
      return {.heading_bias = 3, .position_error = 5};
    case Condition::three:
      return {.heading_bias = 3, .agent_noise = true, .walk_noise = true};
    case Condition::none:
      break;
  }
  return {};
}

std::string_view condition_name(const Threats& threats) {
  for (std::size_t i = 0; i < kConditionNames.size(); ++i) {
    if (threats == threats_of(static_cast<Condition>(i))) return kConditionNames[i];
  }
  return "custom";
}

std::optional<Target> Rule::target() const {
  if (target_deviation) return Target{Target::Kind::deviation, *target_deviation};
  if (target_rate) return Target{Target::Kind::rate, *target_rate};
  return std::nullopt;
}

Rule Rule::with_target(std::optional<Target> aim) const {
  Rule rule{checker, threshold};
  if (aim)
    (aim->kind == Target::Kind::rate ? rule.target_rate : rule.target_deviation) = aim->value;
  return rule;
}

std::vector<const Checker*> ManagerSettings::checkers() const {
  std::vector<const Checker*> listed(rules.size());
  std::ranges::transform(rules, listed.begin(), &Rule::checker);
  return listed;
}

Model with_values(Model model, const ModelValues& values) {
  for (const auto& entry : values) {
    const auto set = [&]<class T>(T Model::*field) {
      using Held = std::conditional_t<std::is_pointer_v<T>, T, double>;
      model.*field = static_cast<T>(std::get<Held>(entry.second.value));
    };
    std::visit(set, entry.second.field);
  }
  return model;
}

void for_each_stage(const Scenario& scenario,
                    const std::function<void(const Scenario&, Time)>& visit) {
  visit(scenario, 0);
  const std::vector<Change>& changes = scenario.changes;
  if (changes.empty()) return;
  Scenario later = scenario;
  for (std::size_t i = 0; i < changes.size(); ++i) {
    if (!changes[i].is_update()) changes[i].set(later, changes[i].value);
    // No tick runs between two changes of the same moment.
    if (i + 1 == changes.size() || changes[i + 1].after != changes[i].after)
      visit(later, changes[i].after);
  }
}

Model physical_model(const Scenario& scenario) {
  return with_values(scenario.scene.model, scenario.threats.hidden);
}

World physical_world(const Scenario& scenario) {
  return {scenario.scene, physical_model(scenario), {scenario.seed, scenario.seed}};
}

World digital_world(const Scenario& scenario, const ModelValues& assumed) {
  const std::uint64_t choices = scenario.threats.agent_noise
                                    ? Draws(scenario.seed, Purpose::twin_choices, 0).bits(0)
                                    : scenario.seed;
  const std::uint64_t walk = scenario.threats.walk_noise
                                 ? Draws(scenario.seed, Purpose::twin_walk, 0).bits(0)
                                 : scenario.seed;
  World world(scenario.scene, with_values(scenario.scene.model, assumed), {walk, choices});
  forget_velocities(world.objects);
  world.recording.reset();
  return world;
}

bool same_object_motion(const Scenario& a, const Scenario& b) {
  return a.threats.heading_bias == b.threats.heading_bias &&
         physical_model(a).object_speed == physical_model(b).object_speed;
}

void forget_velocities(std::vector<SceneObject>& objects) {
  for (SceneObject& object : objects) object.velocity.reset();
}

void forget_stale_state(const Scenario& before, Scenario& after) {
  if (!same_object_motion(before, after)) forget_velocities(after.scene.objects);
  const Model old_model = physical_model(before);
  const Model model = physical_model(after);
  for (SceneDrone& drone : after.scene.drones) {
    if (drone.memory.empty()) continue;
    const auto old = std::ranges::find(before.scene.drones, drone.id, &SceneDrone::id);
    if (old != before.scene.drones.end() && old->memory == drone.memory &&
        &old->behaviour(old_model) != &drone.behaviour(model))
      drone.memory.clear();
  }
}

std::size_t state_bytes(const Scenario& scenario) {
  return std::max(state_bytes(scenario.scene, scenario.scene.model),
                  state_bytes(scenario.scene, physical_model(scenario)));
}

Scenario running_free(Scenario scenario, TwinKind twin) {
  scenario.manager = {
      .rules = {{find_checker("none")}},
      .twin = twin,
      .members = twin == TwinKind::ensemble ? scenario.manager.members : ManagerSettings().members};
  std::erase_if(scenario.changes, std::mem_fn(&Change::steers_the_manager));
  return scenario;
}

std::optional<Time> steps_left(const Scene& scene) {
  return scene.tracks ? std::optional(std::max<Time>(scene.tracks->end() - scene.time, 0))
                      : std::nullopt;
}

}  // namespace dronetwin
