#include "twin/distortion.hpp"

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

}  // namespace

void add_sensor_noise(const World& world, double deviation, std::uint64_t seed, State& state) {
  add_noise(
      world, world.drone_count(), [&](Index drone) { return world.drones[drone].id; },
      Draws(seed, Purpose::drone_noise, state.time), deviation, state.drones);
  add_noise(
      world, state.roster.count, [&](Index place) { return id_at(world, state, place); },
      Draws(seed, Purpose::object_noise, state.time), deviation, state.objects);
}

void distort(const World& told, const Threats& threats, std::uint64_t seed, State& state) {
  hide_true_velocities(told, threats.heading_bias, state);
  if (threats.sensor_noise > 0) add_sensor_noise(told, threats.sensor_noise, seed, state);
  if (threats.position_error > 0) {
    guess_unseen_objects(told, Draws(seed, Purpose::position_error, state.time),
                         threats.position_error, state);
  }
}

}  // namespace dronetwin
