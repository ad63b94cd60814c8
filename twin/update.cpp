#include "twin/update.hpp"

#include <cassert>
#include <numeric>

#include "checkers/common.hpp"
#include "sim/random.hpp"
#include "sim/step.hpp"

namespace dronetwin {
namespace {

void add_noise(const World& world, Index count, const auto& id_of, const Draws& draws,
               double deviation, Points& positions) {
  for (Index i = 0; i < count; ++i)
    positions.set(i, world.clamped(positions[i] + draws.normal_pair(id_of(i)) * deviation));
}

/// T1. A recording has no headings, so the twin is told the last move, turned to the right.
void hide_true_velocities(const World& told, double heading_bias, State& state) {
  const Vec2 turn = told.open ? direction_of(-heading_bias) : Vec2{};
  for (Index object = 0; object < state.roster.count; ++object) {
    const Vec2 move = state.velocities[object];
    state.velocities.set(object, told.open ? move * turn.x + left_of(move) * turn.y
                                           : state.headings[object] * told.speed(object));
  }
}

/// T2. A guess inside a drone's range is known to be wrong, since that drone would have seen it.
void guess_unseen_objects(const World& world, const Draws& draws, double error, State& state) {
  constexpr std::uint64_t kMostRedraws = 64;
  for (Index object = 0; object < state.roster.count; ++object) {
    if (has_bit(state.sightings.sensed.row(0), object)) continue;
    Vec2 guess;
    for (std::uint64_t draw = 0; draw <= kMostRedraws; ++draw) {
      guess = world.clamped(state.objects[object] +
                            draws.in_square(id_at(world, state, object), draw) * error);
      if (!in_range_of_any_drone(world, state, guess)) break;
    }
    state.objects.set(object, guess);
  }
}

/// Turns a copy of the physical state into what the threats let through of it.
void distort(const World& told, const Threats& threats, std::uint64_t seed, State& state) {
  if (!state.memories.has_shape_of(told.blank_memories))
    state.memories.take_shape_of(told.blank_memories);
  hide_true_velocities(told, threats.heading_bias, state);
  if (threats.sensor_noise > 0) add_sensor_noise(told, threats.sensor_noise, seed, state);
  if (threats.position_error > 0) {
    guess_unseen_objects(told, Draws(seed, Purpose::position_error, state.time),
                         threats.position_error, state);
  }
}

void load_state(const State& from, UpdateStrategy strategy, State& twin) {
  // The binding stops compiling if `State` gets a member that is not loaded here.
  const auto& [time, roster, drones, objects, velocities, headings, sightings, actions, messages,
               pheromones, memories] = from;
  twin.time = time;
  twin.roster = roster;
  twin.drones = drones;
  twin.objects = objects;
  twin.velocities = velocities;
  twin.headings = headings;
  twin.sightings = sightings;
  twin.actions = actions;
  twin.messages = messages;
  if (strategy == UpdateStrategy::keep) return;
  // Even `clear` copies them, since a twin that is new has none of the right size.
  twin.pheromones = pheromones;
  twin.memories = memories;
  if (strategy == UpdateStrategy::all) return;
  twin.pheromones.clear();
  twin.memories.clear();
}

/// How many of each thing an update holds, or one drone's part of it.
struct Contents {
  std::uint64_t drones;
  std::uint64_t objects;
  std::uint64_t messages;
  std::uint64_t weights;
  std::uint64_t memories;
};

std::uint64_t size_of(const Contents& held, const Update& update, const State& physical) {
  const std::uint64_t knowledge =
      (update.has_pheromones ? held.weights : 0) + (update.has_memories ? held.memories : 0);
  // An object comes with its heading, or in an open world with its velocity.
  const std::uint64_t motion = physical.roster.open ? kBytesPerPosition : kBytesPerNumber;
  return kBytesPerPosition * held.drones + (bytes_per_object(physical) + motion) * held.objects +
         (update.has_messages ? kBytesPerMessage * held.messages : 0) +
         (update.strategy == UpdateStrategy::all ? kBytesPerNumber * knowledge : 0);
}

}  // namespace

void add_sensor_noise(const World& world, double deviation, std::uint64_t seed, State& state) {
  add_noise(
      world, world.drone_count(), [&](Index drone) { return world.drones[drone].id; },
      Draws(seed, Purpose::drone_noise, state.time), deviation, state.drones);
  add_noise(
      world, state.roster.count, [&](Index place) { return id_at(world, state, place); },
      Draws(seed, Purpose::object_noise, state.time), deviation, state.objects);
}

std::span<const Index> Senders::among(std::size_t count) const {
  static const auto kEveryone = [] {
    std::array<Index, kMaxDrones> indices{};
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
  }();
  return whole_world ? std::span(kEveryone).first(count) : std::span(drones);
}

std::uint64_t Update::bytes(const State& physical) const {
  if (!senders.whole_world) {
    const std::span<const std::uint64_t> parts = bytes_of_parts(physical);
    return std::reduce(parts.begin(), parts.end());
  }
  std::uint64_t bytes =
      size_of({physical.actions.size(), physical.roster.count, physical.messages.all().size(),
               physical.pheromones.pairs(), physical.memories.size()},
              *this, physical);
  for (Index drone = 0; (has_actions || has_sightings) && drone < physical.actions.size();
       ++drone) {
    if (has_actions) bytes += bytes_of(physical.actions[drone]);
    // The count comes first.
    if (has_sightings)
      bytes += kBytesPerLabel * (1 + count_bits(physical.sightings.objects_of.row(drone)));
  }
  return bytes;
}

// Each drone sends all of its own, so what two of them share is sent twice. It lists the objects
// that it sensed anyway, so its sightings cost nothing more.
std::span<const std::uint64_t> Update::bytes_of_parts(const State& physical) const {
  thread_local std::vector<std::uint64_t> counts;  // kept, so that an update need not allocate
  counts.assign(physical.actions.size(), 0);
  for (const Message& message : physical.messages.all()) ++counts[message.to];
  // A sender's place in the list is never above its index, so no count is overwritten before its
  // use.
  for (std::size_t place = 0; place < senders.drones.size(); ++place) {
    const Index drone = senders.drones[place];
    counts[place] = size_of({1, count_bits(physical.sightings.objects_of.row(drone)), counts[drone],
                             physical.actions.size() - 1, physical.memories.of(drone).size()},
                            *this, physical) +
                    (has_actions ? bytes_of(physical.actions[drone]) : 0);
  }
  return std::span(counts).first(senders.drones.size());
}

void Update::compose(const World& told, const Threats& threats, std::uint64_t seed,
                     const State& physical) {
  contents = physical;
  distort(told, threats, seed, contents);
}

void Update::compose_in(State& twin, const World& told, const Threats& threats, std::uint64_t seed,
                        const State& physical) const {
  assert(is_complete());
  load_state(physical, strategy, twin);
  distort(told, threats, seed, twin);
}

void Update::fill_in_from(const State& twin) {
  if (!has_pheromones) contents.pheromones = twin.pheromones;
  if (!has_memories) contents.memories = twin.memories;
  if (!has_messages) {
    contents.messages = twin.messages;
    drop_messages_about_absent_objects(contents);
  }
  has_pheromones = has_memories = has_messages = true;
}

void Update::replace(State& twin) const {
  assert(senders.whole_world);
  load_state(contents, strategy, twin);
}

}  // namespace dronetwin
