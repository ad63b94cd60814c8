#include "support/plain_world.hpp"

#include <algorithm>
#include <cmath>

#include "sim/random.hpp"

namespace dronetwin::plain {
namespace {

template <class Entity>
Index place_of(const std::vector<Entity>& entities, Id id) {
  return static_cast<Index>(std::ranges::find(entities, id, &Entity::id) - entities.begin());
}

bool contains(const std::vector<Index>& list, Index value) {
  return std::ranges::find(list, value) != list.end();
}

double mirrored_in(double at, double size) {
  while (at < 0 || at > size) at = at < 0 ? -at : 2 * size - at;
  return at;
}

void advance(double& at, double& velocity, double& heading, double size) {
  at += velocity;
  if (at + velocity < 0 || at + velocity > size) {
    velocity = -velocity;
    heading = -heading;
  }
  at = mirrored_in(at, size);
}

}  // namespace

Simulation::Simulation(const Scene& scene, const Model& parameters, Seeds draws,
                       double heading_bias)
    : size(scene.size), model(parameters), seeds(draws), time(scene.time) {
  for (const SceneDrone& drone : scene.drones) {
    drones.push_back({drone.id, drone.position, drone.range.value_or(model.range),
                      drone.behaviour(model).name, drone.memory});
    drones.back().memory.resize(drone.behaviour(model).memory);
  }
  const Vec2 turn = direction_of(heading_bias);
  for (const SceneObject& object : scene.objects) {
    const Vec2 heading = direction_of(object.heading);
    const double speed = object.speed.value_or(model.object_speed);
    const Vec2 velocity = (heading + Vec2{-heading.y, heading.x} * (turn.y / turn.x)) * speed;
    objects.push_back(
        {object.id, object.position, object.velocity.value_or(velocity), heading, speed});
  }
  std::ranges::sort(drones, {}, &Drone::id);
  std::ranges::sort(objects, {}, &Object::id);
  weights.assign(drones.size(), std::vector<double>(drones.size()));
  for (const SceneLink& link : scene.pheromones) {
    const Index a = place_of(drones, link.a);
    const Index b = place_of(drones, link.b);
    weights[a][b] = weights[b][a] = link.weight;
  }
  for (const SceneMessage& message : scene.messages) {
    calls.push_back({place_of(drones, message.to), place_of(drones, message.from),
                     place_of(objects, message.object), message.time});
  }
  sense();
}

void Simulation::step() {
  ++time;
  move_objects();
  sense();
  std::erase_if(calls, [&](const Call& call) { return time - call.time >= model.message_life; });
  for (Index drone = 0; drone < drones.size(); ++drone) decide(drone);
  for (Drone& drone : drones) move(drone);
  update_pheromones();
}

void Simulation::move_objects() {
  for (Object& object : objects) {
    advance(object.position.x, object.velocity.x, object.heading.x, size.x);
    advance(object.position.y, object.velocity.y, object.heading.y, size.y);
  }
}

bool Simulation::important(const Object& object) const {
  const Time phase = time % (model.important_for + model.unimportant_for);
  return object.id % 2 == 0 ? phase < model.important_for : phase >= model.unimportant_for;
}

bool Simulation::sees(const Drone& drone, Vec2 point) const {
  return squared_length(point - drone.position) < drone.range * drone.range;
}

void Simulation::sense() {
  for (Object& object : objects) object.viewers.clear();
  for (Index drone = 0; drone < drones.size(); ++drone) {
    drones[drone].seen.clear();
    for (Index object = 0; object < objects.size(); ++object) {
      if (!sees(drones[drone], objects[object].position)) continue;
      drones[drone].seen.push_back(object);
      objects[object].viewers.push_back(drone);
    }
  }
}

int Simulation::covered() const {
  return static_cast<int>(std::ranges::count_if(
      objects, [&](const Object& object) { return object.viewers.size() >= model.k; }));
}

std::vector<Call> Simulation::calls_to(Index drone) const {
  std::vector<Call> inbox;
  for (const Call& call : calls) {
    if (call.to == drone) inbox.push_back(call);
  }
  return inbox;
}

std::vector<Index> Simulation::strongest_links(Index drone, std::size_t count) const {
  const std::vector<double>& weight = weights[drone];
  std::vector<Index> others;
  for (Index other = 0; other < drones.size(); ++other) {
    if (other != drone) others.push_back(other);
  }
  if (others.size() <= count) return others;
  std::ranges::sort(others, [&](Index a, Index b) {
    return weight[a] != weight[b] ? weight[a] > weight[b] : a < b;
  });
  std::vector<Index> chosen;
  std::vector<Index> tied;
  for (const Index other : others) {
    if (weight[other] > weight[others[count - 1]]) chosen.push_back(other);
    if (weight[other] == weight[others[count - 1]]) tied.push_back(other);
  }
  const Draws draws(seeds.choices, Purpose::break_tie, time);
  for (Index draw = 0; chosen.size() < count; ++draw) {
    const Index winner = draws.below(static_cast<Index>(tied.size()), drones[drone].id, draw);
    chosen.push_back(tied[winner]);
    tied.erase(tied.begin() + winner);
  }
  return chosen;
}

const Call* Simulation::best_call(Index drone) const {
  const auto rank = [&](const Call& call) {
    const double liking = drones[drone].behaviour == "pheromone"
                              ? weights[drone][call.from]
                              : -squared_distance(drone, objects[call.object].position);
    return std::tuple(liking, call.time, -drones[call.from].id);
  };
  const Call* best = nullptr;
  for (const Call& call : calls) {
    if (call.to == drone && call.time < time && (best == nullptr || rank(call) > rank(*best)))
      best = &call;
  }
  return best;
}

void Simulation::move(Drone& drone) const {
  using enum ActionKind;
  Vec2 course = drone.move;
  double speed = std::min(std::sqrt(squared_length(course)), model.walk_speed);
  if (drone.action == random_walk) {
    course = Draws(seeds.walk, Purpose::walk, time).in_disc(drone.id);
    speed = model.walk_speed;
  } else if (drone.action != ActionKind::move && drone.action != stay) {
    course = objects[drone.target].position - drone.position;
    speed = drone.action == follow || drone.action == notify_and_follow ? model.follow_speed
                                                                        : model.respond_speed;
  }
  const double length = std::sqrt(squared_length(course));
  if (length == 0) return;
  const Vec2 moved = drone.position + course * (speed / length);
  drone.position = {mirrored_in(moved.x, size.x), mirrored_in(moved.y, size.y)};
}

void Simulation::update_pheromones() {
  for (Index a = 0; a < drones.size(); ++a) {
    for (Index b = a + 1; b < drones.size(); ++b) {
      int shared = 0;
      for (const Index object : drones[a].seen) shared += contains(drones[b].seen, object) ? 1 : 0;
      const double weight = model.evaporation * weights[a][b] + model.deposit * shared;
      weights[a][b] = weights[b][a] = weight < 1e-12 ? 0 : weight;
    }
  }
}

}  // namespace dronetwin::plain
