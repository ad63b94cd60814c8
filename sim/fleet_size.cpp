#include "sim/fleet_size.hpp"

#include <cmath>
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

/// Gives the mean number of objects that a drone sees, once all have spread over the world.
double objects_in_view(const Scene& scene, const Model& model) {
  double share = 0;
  for (const SceneDrone& drone : scene.drones)
    share += share_of_world(drone.range.value_or(model.range), scene.size) /
             static_cast<double>(scene.drones.size());
  return share * static_cast<double>(scene.most_objects());
}

/// A drone has a link to each that it has met since a deposit would have faded. In that time it
/// wanders as far as a random walk does. Generated scenes have about half as many links.
std::size_t pheromone_bytes(const Scene& scene, const Model& model, double steps) {
  double range = 0;
  for (const SceneDrone& drone : scene.drones)
    range = std::max(range, drone.range.value_or(model.range));
  const double fades_in =
      model.evaporation < 1 ? std::log(kFaintestWeight) / std::log(model.evaporation) : steps;
  const double speed = std::max({model.walk_speed, model.respond_speed, model.follow_speed});
  const double reach = 2 * range + speed * std::sqrt(std::min(fades_in, steps)) / 2;
  const auto drones = static_cast<double>(scene.drones.size());
  return Pheromones::bytes_for(
      static_cast<Index>(scene.drones.size()),
      static_cast<std::size_t>(drones * drones * share_in_reach(scene, reach)) +
          2 * scene.pheromones.size());
}

/// Counts the calls that could be alive at once, from the drones that call only their team.
double team_calls(const Scene& scene, const Model& model, double steps) {
  const auto callers = std::ranges::count_if(scene.drones, [&](const SceneDrone& drone) {
    return drone.behaviour(model).calls == Behaviour::Calls::its_team;
  });
  const double in_reach =
      static_cast<double>(scene.drones.size()) * share_in_reach(scene, model.radio);
  return static_cast<double>(callers) * std::min<double>(model.team - 1, in_reach) *
         std::min(static_cast<double>(model.message_life), steps);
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
  const double in_view = objects_in_view(scene, model);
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

std::size_t state_bytes(const Scene& scene, const Model& model, Time steps) {
  const auto drones = static_cast<double>(scene.drones.size());
  const auto objects = static_cast<double>(scene.most_objects());
  const auto ticks = static_cast<double>(steps);
  // Drones that follow objects see more than their share. Each sighting is listed twice.
  const double sightings = 2 * drones * std::min(objects, 2 * objects_in_view(scene, model));
  const FleetSize fleet = fleet_size(scene, model);
  const double numbers = 24 * drones + 7 * objects + static_cast<double>(fleet.memory_values);
  const double calls = fleet.broadcast_calls + team_calls(scene, model, ticks) +
                       static_cast<double>(scene.messages.size());
  const double bytes = static_cast<double>(sizeof(State) + pheromone_bytes(scene, model, ticks)) +
                       sizeof(Index) * sightings + sizeof(double) * numbers +
                       sizeof(Message) * calls;
  return static_cast<std::size_t>(std::min(bytes, static_cast<double>(SIZE_MAX / 2)));
}

}  // namespace dronetwin
