#include "support/plain_update.hpp"

#include <algorithm>

#include "sim/random.hpp"

namespace dronetwin::plain {
namespace {

Vec2 clamped(Vec2 point, Vec2 size) {
  return {std::clamp(point.x, 0.0, size.x), std::clamp(point.y, 0.0, size.y)};
}

}  // namespace

Simulation sensed(const Simulation& real, const Scenario& scenario) {
  const double noise = scenario.threats.sensor_noise;
  if (noise == 0) return real;
  const auto add_noise = [&](auto& entity, Purpose purpose) {
    const Vec2 error = Draws(scenario.seed, purpose, real.time).normal_pair(entity.id) * noise;
    entity.position = clamped(entity.position + error, real.size);
  };
  Simulation seen = real;
  for (Drone& drone : seen.drones) add_noise(drone, Purpose::drone_noise);
  for (Object& object : seen.objects) add_noise(object, Purpose::object_noise);
  return seen;
}

Simulation report(const Simulation& real, const Simulation& known, const Scenario& scenario) {
  const Threats& threats = scenario.threats;
  Simulation told = sensed(real, scenario);
  told.model = known.model;
  told.seeds = known.seeds;
  for (std::size_t i = 0; i < told.drones.size(); ++i) {
    told.drones[i].range = known.drones[i].range;
    told.drones[i].behaviour = known.drones[i].behaviour;
  }
  const Draws errors(scenario.seed, Purpose::position_error, real.time);
  for (std::size_t i = 0; i < told.objects.size(); ++i) {
    Object& object = told.objects[i];
    object.speed = known.objects[i].speed;
    object.velocity = object.heading * object.speed;
    const Vec2 position = object.position;
    if (threats.position_error == 0 || !object.viewers.empty()) continue;
    for (int draw = 0; draw <= 64; ++draw) {
      object.position =
          clamped(position + errors.in_square(object.id, draw) * threats.position_error, real.size);
      if (std::ranges::none_of(
              told.drones, [&](const Drone& drone) { return told.sees(drone, object.position); }))
        break;
    }
  }
  return told;
}

std::uint64_t bytes_sent(const Simulation& real, UpdateStrategy strategy,
                         std::optional<Index> drone) {
  const std::size_t drones = real.drones.size();
  const std::size_t per_link = strategy == UpdateStrategy::all ? 8 : 0;
  if (drone) {
    return 16 + 24 * real.drones[*drone].seen.size() + 16 * real.calls_to(*drone).size() +
           per_link * (drones - 1 + real.drones[*drone].memory.size());
  }
  std::size_t remembered = 0;
  for (const Drone& each : real.drones) remembered += each.memory.size();
  return 16 * drones + 24 * real.objects.size() + 16 * real.calls.size() +
         per_link * (drones * (drones - 1) / 2 + remembered);
}

void load_world(Simulation told, UpdateStrategy strategy, Simulation& twin) {
  if (strategy == UpdateStrategy::keep) told.weights = twin.weights;
  if (strategy == UpdateStrategy::clear) {
    for (std::vector<double>& row : told.weights) std::ranges::fill(row, 0);
  }
  for (std::size_t i = 0; i < told.drones.size(); ++i) {
    if (strategy == UpdateStrategy::keep) told.drones[i].memory = twin.drones[i].memory;
    if (strategy == UpdateStrategy::clear) told.drones[i].memory.clear();
  }
  twin = std::move(told);
}

void load_drone(const Simulation& told, Index drone, UpdateStrategy strategy, Simulation& twin) {
  const std::vector<double> own_memory = twin.drones[drone].memory;
  twin.drones[drone] = told.drones[drone];
  if (strategy == UpdateStrategy::keep) twin.drones[drone].memory = own_memory;
  if (strategy == UpdateStrategy::clear) twin.drones[drone].memory.clear();
  twin.drones[drone].memory.resize(own_memory.size());
  for (Index other = 0; other < twin.drones.size() && strategy != UpdateStrategy::keep; ++other) {
    twin.weights[drone][other] = twin.weights[other][drone] =
        strategy == UpdateStrategy::all ? told.weights[drone][other] : 0;
  }
  std::erase_if(twin.calls, [&](const Call& call) { return call.to == drone; });
  for (const Call& call : told.calls_to(drone)) twin.calls.push_back(call);

  // It can say what it sees, but not who else does.
  for (Object& object : twin.objects) std::erase(object.viewers, drone);
  for (const Index seen : told.drones[drone].seen) {
    Object& object = twin.objects[seen];
    object.position = told.objects[seen].position;
    object.velocity = told.objects[seen].velocity;
    object.heading = told.objects[seen].heading;
    object.viewers.push_back(drone);
  }
}

}  // namespace dronetwin::plain
