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

Mailbag with_inboxes_of(std::span<const Word> drones, const Mailbag& from, const Mailbag& others) {
  std::vector<Message> messages;
  for (const Mailbag* source : {&from, &others}) {
    for (const Message& message : source->all()) {
      if (has_bit(drones, message.to) == (source == &from)) messages.push_back(message);
    }
  }
  std::ranges::sort(messages, posted_before);
  Mailbag merged;
  merged.reserve(2 * messages.size());
  for (const Message& message : messages) merged.post(message);
  return merged;
}

void load_sightings(const Sightings& from, Index drone, Sightings& into) {
  for_each_bit(into.objects_of.row(drone),
               [&](Index object) { clear_bit(into.drones_of.row(object), drone); });
  std::ranges::copy(from.objects_of.row(drone), into.objects_of.row(drone).begin());
  for_each_bit(into.objects_of.row(drone),
               [&](Index object) { set_bit(into.drones_of.row(object), drone); });
}

void recount_coverage(const World& world, Sightings& sightings) {
  sightings.sensed.clear();
  sightings.covered = 0;
  for (Index object = 0; object < world.object_count(); ++object) {
    const Index viewers = count_bits(sightings.drones_of.row(object));
    if (viewers > 0) set_bit(sightings.sensed.row(0), object);
    if (viewers >= world.model.k) ++sightings.covered;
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

std::vector<Word> load_drones(const World& world, const State& from, std::span<const Index> drones,
                              UpdateStrategy strategy, State& into) {
  std::vector<Word> senders(words_for(world.drone_count()));
  std::vector<Word> objects(words_for(world.object_count()));
  for (const Index drone : drones) {
    set_bit(senders, drone);
    into.drones.set(drone, from.drones[drone]);
    into.actions[drone] = from.actions[drone];
    load_sightings(from.sightings, drone, into.sightings);
    for_each_bit(from.sightings.objects_of.row(drone),
                 [&](Index object) { set_bit(objects, object); });
    for (Index other = 0; strategy != UpdateStrategy::keep && other < world.drone_count();
         ++other) {
      into.pheromones.set_weight(
          drone, other, strategy == UpdateStrategy::all ? from.pheromones.weight(drone, other) : 0);
    }
  }
  for_each_bit(objects, [&](Index object) {
    for (const auto part : {&State::objects, &State::velocities, &State::headings})
      (into.*part).set(object, (from.*part)[object]);
  });
  into.messages = with_inboxes_of(senders, from.messages, into.messages);
  recount_coverage(world, into.sightings);
  return objects;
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

bool update_is_lost(const Threats& threats, std::uint64_t seed, Time time, Id sender) {
  return threats.loss > 0 && Draws(seed, Purpose::lose_update, time).uniform(sender) < threats.loss;
}

std::uint64_t update_bytes(const World& world, const State& physical, UpdateStrategy strategy) {
  const std::uint64_t weights = strategy == UpdateStrategy::all ? physical.pheromones.pairs() : 0;
  return kBytesPerPosition * world.drone_count() +
         (kBytesPerPosition + kBytesPerNumber) * world.object_count() +
         kBytesPerMessage * physical.messages.all().size() + kBytesPerNumber * weights;
}

std::uint64_t drone_update_bytes(const World& world, const State& physical,
                                 std::span<const Index> drones, UpdateStrategy strategy) {
  const std::uint64_t links = strategy == UpdateStrategy::all ? world.drone_count() - 1 : 0;
  std::uint64_t bytes = drones.size() * (kBytesPerPosition + kBytesPerNumber * links);
  for (const Index drone : drones)
    bytes += (kBytesPerPosition + kBytesPerNumber) *
             count_bits(physical.sightings.objects_of.row(drone));
  for (const Message& message : physical.messages.all()) {
    if (std::ranges::binary_search(drones, message.to)) bytes += kBytesPerMessage;
  }
  return bytes;
}

}  // namespace dronetwin
