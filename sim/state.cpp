#include "sim/state.hpp"

#include <algorithm>
#include <cmath>

#include "sim/presence.hpp"
#include "sim/step.hpp"

namespace dronetwin {
namespace {

/// Room for every message that can be alive at once, short of absurd teams and lives.
std::size_t message_room(const World& world) {
  constexpr std::size_t kMostReserved = std::size_t{1} << 20;
  const std::size_t per_step =
      world.drones.size() * std::min(world.model.team - 1, world.drone_count());
  return std::min(per_step * static_cast<std::size_t>(world.model.message_life), kMostReserved);
}

Pheromones pheromones_of(const World& world, const Scene& scene) {
  std::vector<Pheromones::Link> links;
  links.reserve(scene.pheromones.size());
  for (const SceneLink& link : scene.pheromones)
    links.push_back({world.drone_index(link.a), world.drone_index(link.b), link.weight});
  return Pheromones(world.drone_count(), links);
}

Mailbag mailbag_of(const World& world, const Scene& scene) {
  std::vector<Message> messages;
  messages.reserve(scene.messages.size());
  for (const SceneMessage& message : scene.messages) {
    messages.push_back({.time = message.time,
                        .object = world.object_key(message.object),
                        .from = static_cast<std::uint16_t>(world.drone_index(message.from)),
                        .to = static_cast<std::uint16_t>(world.drone_index(message.to))});
  }
  std::ranges::sort(messages, posted_before);
  Mailbag mailbag;
  mailbag.reserve(messages.size() + message_room(world));
  for (const Message& message : messages) mailbag.post(message);
  return mailbag;
}

}  // namespace

Vec2 biased_velocity(Vec2 heading, double speed, double heading_bias) {
  const Vec2 turn = direction_of(heading_bias);
  return (heading + left_of(heading) * (turn.y / turn.x)) * speed;
}

void change_bias(const World& world, double old_bias, double new_bias, State& state) {
  for (Index object = 0; object < world.object_count(); ++object) {
    const Vec2 heading = state.headings[object];
    const bool mirrored = cross(heading, state.velocities[object]) * old_bias < 0;
    state.velocities.set(
        object, biased_velocity(heading, world.speed(object), mirrored ? -new_bias : new_bias));
  }
}

bool change_behaviours(const World& before, const World& world, State& state) {
  bool changed = false;
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    if (&before.behaviour(drone) == &world.behaviour(drone)) continue;
    state.memories.assign(drone, {});
    changed = true;
  }
  if (changed) state.memories.take_shape_of(world.blank_memories);
  return changed;
}

State initial_state(const World& world, const Scene& scene, double heading_bias) {
  const Index drones = world.drone_count();
  const Index objects = world.object_count();
  State state{.time = scene.time,
              .roster = {.count = objects, .open = world.open},
              .drones = Points(drones),
              .objects = Points(objects),
              .velocities = Points(objects),
              .headings = Points(objects),
              .sightings = {},
              .actions = std::vector<Action>(drones),
              .messages = mailbag_of(world, scene),
              .pheromones = pheromones_of(world, scene),
              .memories = world.blank_memories};
  state.sightings.reset(drones, objects);
  for (Index drone = 0; drone < drones; ++drone) {
    state.drones.set(drone, world.drones[drone].position);
    state.memories.assign(drone, world.drones[drone].memory);
  }
  for (Index index = 0; index < objects; ++index) {
    const SceneObject& object = world.objects[index];
    const Vec2 heading = world.first_headings[index];
    state.objects.set(index, object.position);
    state.headings.set(index, heading);
    state.velocities.set(index, object.velocity.value_or(
                                    biased_velocity(heading, world.speed(index), heading_bias)));
  }

  if (world.recording) place_recorded_objects(world, state);
  sense(world, state);
  return state;
}

double heading_of(const World& world, const State& state, Index object) {
  const double first = world.objects[object].heading;
  const Vec2 before = world.first_headings[object];
  const Vec2 now = state.headings[object];
  return mirrored_heading(first, now.x != before.x, now.y != before.y);
}

Scene snapshot(const World& world, const State& state, Scene scene) {
  scene.time = state.time;
  scene.drones = world.drones;
  scene.objects = world.objects;
  scene.pheromones.clear();
  scene.messages.clear();
  for (Index a = 0; a < world.drone_count(); ++a) {
    scene.drones[a].position = state.drones[a];
    scene.drones[a].memory.assign(state.memories.of(a).begin(), state.memories.of(a).end());
    state.pheromones.for_each_link(a, [&](Index b, double weight) {
      if (b > a) scene.pheromones.push_back({world.drones[a].id, world.drones[b].id, weight});
    });
  }
  for (Index object = 0; object < world.object_count(); ++object) {
    scene.objects[object].position = state.objects[object];
    scene.objects[object].heading = heading_of(world, state, object);
    scene.objects[object].velocity = state.velocities[object];
  }
  for (const Message& message : state.messages.all()) {
    scene.messages.push_back({.to = world.drones[message.to].id,
                              .from = world.drones[message.from].id,
                              .object = world.object_id(message.object),
                              .time = message.time});
  }
  return scene;
}

}  // namespace dronetwin
