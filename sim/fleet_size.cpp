#include "sim/fleet_size.hpp"

#include <map>
#include <numbers>

#include "agents/behaviour.hpp"
#include "sim/state.hpp"

namespace dronetwin {
namespace {

double share_of_world(double radius, Vec2 size) {
  return std::min(1.0, std::numbers::pi * radius * radius / (size.x * size.y));
}

/// Gives the share of the drones that one of them reaches: as they start out, or once they have
/// spread over the world, whichever is more.
double share_in_reach(const Scene& scene, double radio) {
  constexpr std::size_t kMostSampled = 32;
  if (radio >= length(scene.size)) return 1;
  double reached = 0;
  double pairs = 0;
  for (std::size_t i = 0; i < scene.drones.size(); i += scene.drones.size() / kMostSampled + 1) {
    for (const SceneDrone& other : scene.drones)
      reached += squared_length(other.position - scene.drones[i].position) <= radio * radio ? 1 : 0;
    pairs += static_cast<double>(scene.drones.size());
  }
  // Short of the whole diagonal, some drones can drift out of reach.
  return std::min(0.999, std::max(reached / pairs, share_of_world(radio, scene.size)));
}

}  // namespace

FleetSize fleet_size(const Scene& scene, const Model& model) {
  FleetSize size;
  std::map<const Behaviour*, double> costly;
  for (const SceneDrone& drone : scene.drones) {
    const Behaviour& behaviour = drone.behaviour(model);
    size.memory_values += behaviour.memory;
    if (behaviour.work || behaviour.calls == Behaviour::Calls::everyone) ++costly[&behaviour];
  }
  if (costly.empty()) return size;
  const double share = share_in_reach(scene, model.radio);
  const auto objects = static_cast<double>(scene.most_objects());
  double in_view = 0;
  for (const SceneDrone& drone : scene.drones)
    in_view += objects * share_of_world(drone.range.value_or(model.range), scene.size) /
               static_cast<double>(scene.drones.size());
  double most_callers = 0;
  double most_work = 0;
  for (const auto& [behaviour, drones] : costly) {
    if (behaviour->calls == Behaviour::Calls::everyone) {
      size.broadcast_calls +=
          drones * share * static_cast<double>(scene.drones.size() * model.message_life);
      if (drones > most_callers) size.most_calls = behaviour;
      most_callers = std::max(most_callers, drones);
    }
    if (!behaviour->work) continue;
    const double work =
        behaviour->work({drones, std::max(1.0, drones * share), in_view, objects, model});
    size.work += work;
    if (work > most_work) size.most_work = behaviour;
    most_work = std::max(most_work, work);
  }
  return size;
}

std::size_t state_bytes(const Scene& scene, const Model& model) {
  const std::size_t drones = scene.drones.size();
  const std::size_t objects = scene.most_objects();
  const std::size_t weights = drones * padded(drones);
  const std::size_t sightings = drones * words_for(objects) + objects * words_for(drones);
  const std::size_t per_entity = 24 * drones + 6 * objects;
  const FleetSize fleet = fleet_size(scene, model);
  return sizeof(State) + sizeof(double) * (weights + sightings + per_entity + fleet.memory_values) +
         sizeof(Message) * static_cast<std::size_t>(fleet.broadcast_calls);
}

}  // namespace dronetwin
