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
  if (threats.sensor_noise > 0) {
    add_noise(
        told, told.drone_count(), [&](Index drone) { return told.drones[drone].id; },
        Draws(seed, Purpose::drone_noise, state.time), threats.sensor_noise, state.drones);
    add_noise(
        told, state.roster.count, [&](Index place) { return id_at(told, state, place); },
        Draws(seed, Purpose::object_noise, state.time), threats.sensor_noise, state.objects);
  }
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

std::uint64_t activity_bytes(const Update& update, const State& physical) {
  std::uint64_t bytes = 0;
  for (const Index drone : update.senders.among(physical.actions.size())) {
    if (update.has_actions) bytes += bytes_of(physical.actions[drone]);
    // The count comes first. A drone that sends on its own lists its objects anyway.
    if (update.has_sightings && update.senders.whole_world)
      bytes += kBytesPerLabel * (1 + count_bits(physical.sightings.objects_of.row(drone)));
  }
  return bytes;
}

}  // namespace

std::span<const Index> Senders::among(std::size_t count) const {
  static const auto kEveryone = [] {
    std::array<Index, kMaxDrones> indices{};
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
  }();
  return whole_world ? std::span(kEveryone).first(count) : std::span(drones);
}

std::uint64_t Update::bytes(const State& physical) const {
  std::uint64_t drones = physical.actions.size();
  std::uint64_t objects = physical.roster.count;
  std::uint64_t messages = physical.messages.all().size();
  std::uint64_t weights = physical.pheromones.pairs();
  std::uint64_t memories = physical.memories.size();
  if (!senders.whole_world) {
    // Each drone sends all of its own, so what two of them share is sent twice.
    weights = senders.drones.size() * (drones - 1);
    drones = senders.drones.size();
    objects = memories = 0;
    for (const Index drone : senders.drones) {
      objects += count_bits(physical.sightings.objects_of.row(drone));
      memories += physical.memories.of(drone).size();
    }
    messages = std::ranges::count_if(physical.messages.all(), [&](const Message& message) {
      return std::ranges::binary_search(senders.drones, message.to);
    });
  }
  const std::uint64_t knowledge = (has_pheromones ? weights : 0) + (has_memories ? memories : 0);
  // An object comes with its heading, or in an open world with its velocity.
  const std::uint64_t motion = physical.roster.open ? kBytesPerPosition : kBytesPerNumber;
  return kBytesPerPosition * drones + (bytes_per_object(physical) + motion) * objects +
         (has_messages ? kBytesPerMessage * messages : 0) +
         (strategy == UpdateStrategy::all ? kBytesPerNumber * knowledge : 0) +
         (has_actions || has_sightings ? activity_bytes(*this, physical) : 0);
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

bool Update::survives_loss(const World& told, const Threats& threats, std::uint64_t seed,
                           Time time) {
  if (threats.loss <= 0) return senders.any();
  const Draws draws(seed, Purpose::lose_update, time);
  senders.whole_world = senders.whole_world && draws.uniform(0) >= threats.loss;
  std::erase_if(senders.drones,
                [&](Index drone) { return draws.uniform(told.drones[drone].id) < threats.loss; });
  return senders.any();
}

void Update::replace(UpdateStrategy applied, State& twin) const {
  assert(senders.whole_world);
  load_state(contents, applied, twin);
}

}  // namespace dronetwin
