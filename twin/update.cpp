#include "twin/update.hpp"

#include <map>

#include "checkers/common.hpp"
#include "sim/presence.hpp"
#include "sim/random.hpp"
#include "sim/step.hpp"

namespace dronetwin {
namespace {

void add_noise(const World& world, Index count, const auto& id_of, const Draws& draws,
               double deviation, Points& positions) {
  for (Index i = 0; i < count; ++i)
    positions.set(i, world.clamped(positions[i] + draws.normal_pair(id_of(i)) * deviation));
}

/// A position and a heading; in an open world an id, a position and a velocity.
std::uint64_t object_report_bytes(const World& world) {
  return kBytesPerPosition + (world.open ? kBytesPerLabel + kBytesPerPosition : kBytesPerNumber);
}

void load_inboxes(std::span<const Word> drones, const Mailbag& from, Mailbag& into) {
  thread_local Mailbag own;  // kept, so that an update need not allocate
  own = into;
  into.clear();
  // Both are in order already.
  const std::span<const Message> kept = own.all();
  auto next = kept.begin();
  const auto keep_until = [&](const Message* message) {
    for (; next != kept.end() && (message == nullptr || posted_before(*next, *message)); ++next) {
      if (!has_bit(drones, next->to)) into.post(*next);
    }
  };
  for (const Message& message : from.all()) {
    if (!has_bit(drones, message.to)) continue;
    keep_until(&message);
    into.post(message);
  }
  keep_until(nullptr);
}

/// Gives `into` what the senders sensed in `from`, and what the others sensed in `before`, as far
/// as it has those objects.
void merge_sightings(const World& world, std::span<const Word> senders, const State& from,
                     const State& before, State& into) {
  thread_local std::vector<Sighting> pairs;  // kept, so that an update need not allocate
  pairs.clear();
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    const State& source = has_bit(senders, drone) ? from : before;
    for_each_bit(source.sightings.objects_of.row(drone), [&](Index object) {
      const Index place = into.roster.place(source.roster.key(object));
      if (place != kNoIndex) pairs.push_back(sighting(drone, place));
    });
  }
  into.sightings.assign(pairs, world.drone_count(), into.roster.count, world.model.k);
}

/// In an open world: adds the objects that these drones sensed, and drops those that the twin had
/// them sense but that none of them did.
void align_roster(const State& from, std::span<const Index> drones, const State& before,
                  State& into) {
  std::map<Index, PresentObject> objects;
  for (const PresentObject& object : present_objects(before)) objects[object.key] = object;
  for (const Index drone : drones)
    for_each_bit(before.sightings.objects_of.row(drone),
                 [&](Index place) { objects.erase(before.roster.key(place)); });
  for (const Index drone : drones)
    for_each_bit(from.sightings.objects_of.row(drone), [&](Index place) {
      objects[from.roster.key(place)].key = from.roster.key(place);
    });
  std::vector<PresentObject> listed;
  listed.reserve(objects.size());
  for (const auto& entry : objects) listed.push_back(entry.second);
  set_present_objects(listed, into);
}

/// T2. A guess inside a drone's range is known to be wrong, since that drone would have seen it.
void guess_unseen_objects(const World& world, const Draws& draws, double error, State& report) {
  constexpr std::uint64_t kMostRedraws = 64;
  for (Index object = 0; object < report.roster.count; ++object) {
    if (has_bit(report.sightings.sensed.row(0), object)) continue;
    Vec2 guess;
    for (std::uint64_t draw = 0; draw <= kMostRedraws; ++draw) {
      guess =
          world.clamped(report.objects[object] +
                        draws.in_square(world.object_id(report.roster.key(object)), draw) * error);
      if (!in_range_of_any_drone(world, report, guess)) break;
    }
    report.objects.set(object, guess);
  }
}

}  // namespace

void load_state(const State& from, UpdateStrategy strategy, State& into) {
  // A structured binding, so that a member added to `State` cannot be forgotten here.
  const auto& [time, roster, drones, objects, velocities, headings, sightings, actions, messages,
               pheromones] = from;
  into.time = time;
  into.roster = roster;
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
  for (const Index drone : drones) set_bit(senders, drone);
  const std::optional<State> before = world.open ? std::optional(into) : std::nullopt;
  if (before) align_roster(from, drones, *before, into);
  merge_sightings(world, senders, from, before ? *before : into, into);
  if (strategy != UpdateStrategy::keep)
    into.pheromones.take_links_of(senders,
                                  strategy == UpdateStrategy::all ? &from.pheromones : nullptr);

  std::vector<Word> objects(words_for(std::max<Index>(into.roster.count, 1)));
  for (const Index drone : drones) {
    into.drones.set(drone, from.drones[drone]);
    into.actions[drone] = from.actions[drone];
    for_each_bit(into.sightings.objects_of.row(drone),
                 [&](Index object) { set_bit(objects, object); });
  }
  for_each_bit(objects, [&](Index object) {
    for (const auto part : {&State::objects, &State::velocities, &State::headings})
      (into.*part).set(object, (from.*part)[from.roster.place(into.roster.key(object))]);
  });
  load_inboxes(senders, from.messages, into.messages);
  if (world.open)
    into.messages.drop_if(
        [&](const Message& message) { return into.roster.place(message.object) == kNoIndex; });

  return objects;
}

void reduce_to_report(const World& digital, const Threats& threats, std::uint64_t seed,
                      State& copy) {
  for (Index object = 0; object < digital.object_count(); ++object) {
    copy.velocities.set(object, copy.headings[object] * digital.speed(object));
  }
  // A recording has no headings. The twin is told the last move, turned to the right by T1.
  const Vec2 turn = digital.open ? direction_of(-threats.heading_bias) : Vec2{};
  for (Index object = 0; digital.open && object < copy.roster.count; ++object) {
    const Vec2 move = copy.velocities[object];
    copy.velocities.set(object, move * turn.x + Vec2{-move.y, move.x} * turn.y);
  }
  if (threats.sensor_noise > 0) {
    add_noise(
        digital, digital.drone_count(), [&](Index drone) { return digital.drones[drone].id; },
        Draws(seed, Purpose::drone_noise, copy.time), threats.sensor_noise, copy.drones);
    add_noise(
        digital, copy.roster.count,
        [&](Index place) { return digital.object_id(copy.roster.key(place)); },
        Draws(seed, Purpose::object_noise, copy.time), threats.sensor_noise, copy.objects);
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
         object_report_bytes(world) * physical.roster.count +
         kBytesPerMessage * physical.messages.all().size() + kBytesPerNumber * weights;
}

std::uint64_t drone_update_bytes(const World& world, const State& physical,
                                 std::span<const Index> drones, UpdateStrategy strategy) {
  const std::uint64_t links = strategy == UpdateStrategy::all ? world.drone_count() - 1 : 0;
  std::uint64_t bytes = drones.size() * (kBytesPerPosition + kBytesPerNumber * links);
  for (const Index drone : drones)
    bytes += object_report_bytes(world) * count_bits(physical.sightings.objects_of.row(drone));
  for (const Message& message : physical.messages.all()) {
    if (std::ranges::binary_search(drones, message.to)) bytes += kBytesPerMessage;
  }
  return bytes;
}

}  // namespace dronetwin
