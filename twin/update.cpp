#include "twin/update.hpp"

#include "checkers/common.hpp"
#include "sim/random.hpp"
#include "sim/step.hpp"

namespace dronetwin {
namespace {

template <class Entity>
void add_noise(const World& world, const std::vector<Entity>& entities, const Draws& draws,
               double deviation, Points& positions) {
  for (Index i = 0; i < entities.size(); ++i) {
    positions.set(i, world.clamped(positions[i] + draws.normal_pair(entities[i].id) * deviation));
  }
}

/// T2. A guess inside a drone's range is known to be wrong, since that drone would have seen it.
void guess_unseen_objects(const World& world, const Draws& draws, double error, State& report) {
  constexpr std::uint64_t kMostRedraws = 64;
  for (Index object = 0; object < world.object_count(); ++object) {
    if (has_bit(report.sightings.sensed.row(0), object)) continue;
    Vec2 guess;
    for (std::uint64_t draw = 0; draw <= kMostRedraws; ++draw) {
      guess = world.clamped(report.objects[object] +
                            draws.in_square(world.objects[object].id, draw) * error);
      if (!in_range_of_any_drone(world, report, guess)) break;
    }
    report.objects.set(object, guess);
  }
}

}  // namespace

void load_state(const State& from, UpdateStrategy strategy, State& into) {
  // A structured binding, so that a member added to `State` cannot be forgotten here.
  const auto& [time, drones, objects, velocities, headings, sightings, actions, messages,
               pheromones] = from;
  into.time = time;
  into.drones = drones;
  into.objects = objects;
  into.velocities = velocities;
  into.headings = headings;
  into.sightings = sightings;
  into.actions = actions;
  into.messages = messages;
  if (strategy == UpdateStrategy::all) into.pheromones = pheromones;
  if (strategy == UpdateStrategy::clear) into.pheromones.clear();
}

void reduce_to_report(const World& digital, const Threats& threats, std::uint64_t seed,
                      State& copy) {
  for (Index object = 0; object < digital.object_count(); ++object) {
    copy.velocities.set(object, copy.headings[object] * digital.speed(object));
  }
  if (threats.sensor_noise > 0) {
    add_noise(digital, digital.drones, Draws(seed, Purpose::drone_noise, copy.time),
              threats.sensor_noise, copy.drones);
    add_noise(digital, digital.objects, Draws(seed, Purpose::object_noise, copy.time),
              threats.sensor_noise, copy.objects);
  }
  if (threats.position_error > 0) {
    guess_unseen_objects(digital, Draws(seed, Purpose::position_error, copy.time),
                         threats.position_error, copy);
  }
}

bool update_is_lost(const Threats& threats, std::uint64_t seed, Time time) {
  return threats.loss > 0 && Draws(seed, Purpose::lose_update, time).uniform(0) < threats.loss;
}

std::uint64_t update_bytes(const World& world, const State& physical, UpdateStrategy strategy) {
  const std::uint64_t weights = strategy == UpdateStrategy::all ? physical.pheromones.pairs() : 0;
  return kBytesPerPosition * world.drone_count() +
         (kBytesPerPosition + kBytesPerNumber) * world.object_count() +
         kBytesPerMessage * physical.messages.all().size() + kBytesPerNumber * weights;
}

}  // namespace dronetwin
