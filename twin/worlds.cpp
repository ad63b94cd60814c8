#include "twin/worlds.hpp"

#include <algorithm>

#include "sim/fleet_size.hpp"
#include "sim/random.hpp"
#include "twin/setup.hpp"

namespace dronetwin {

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
  const Model real = physical_model(scenario);
  const std::size_t bytes = state_bytes(scenario.scene, real, scenario.steps);
  return real == scenario.scene.model
             ? bytes
             : std::max(bytes, state_bytes(scenario.scene, scenario.scene.model, scenario.steps));
}

double states_under_way(const Scenario& scenario) {
  const ManagerSettings& manager = scenario.manager;
  const Time flight = std::min(scenario.threats.delay + scenario.link.jitter, scenario.steps);
  if (!manager.is_per_drone()) {
    // Only a clock sends updates while others are open.
    const Time kinds = manager.reads_over_the_link() && manager.needs(Needs::clock) ? 2 : 1;
    return static_cast<double>(kinds * flight + (scenario.link.has_limit() ? 4 : 0));
  }
  const Time queued = scenario.link.has_limit()
                          ? std::min<Time>(std::ssize(scenario.scene.drones), scenario.steps)
                          : 0;
  return 2 * static_cast<double>(flight + queued);
}

double states_of_a_twin(const Scenario& scenario) {
  const double futures = scenario.measure->kind == Measure::Kind::ahead ? 2 : 1;
  const ManagerSettings& manager = scenario.manager;
  const Channel channel = channel_of(scenario);
  const bool has_a_past = channel.longest_flight() > 0 || scenario.link.has_limit();
  // The sender's copy, and the twin without the open update. At the twin, a past tick is replayed.
  const double more = channel.is_ideal()                         ? 0
                      : manager.runs_at() == ManagerSite::sender ? 2
                      : has_a_past                               ? 1
                                                                 : 0;
  return (futures + (has_a_past ? 1 : 0) + more) * manager.twin_worlds() +
         states_under_way(scenario);
}

double run_bytes(const Scenario& scenario, double twins) {
  // Beside the twins, there are the physical world and an update that is being written.
  return (2 + twins * states_of_a_twin(scenario)) * static_cast<double>(state_bytes(scenario));
}

}  // namespace dronetwin
