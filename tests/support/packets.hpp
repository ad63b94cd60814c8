#pragma once

#include <cstdlib>
#include <random>

#include "agents/behaviour.hpp"
#include "sim/step.hpp"
#include "twin/coding/compact.hpp"
#include "twin/loading.hpp"
#include "twin/setup.hpp"
#include "twin/twin.hpp"

// Compact packets for the tests and the fuzzer, which links none of the tests' other support.
namespace dronetwin::test {

/// Draws a list of that scope. Chosen records of an open world also name objects that have left.
inline Records draw_records(Scope scope, const State& state, std::mt19937_64& random) {
  if (scope == Scope::whole) return kWholeWorld;
  if (scope == Scope::sensed) return all_that_was_sensed(state);
  Records records{Scope::chosen};
  const std::uint64_t one_in = 1 + random() % 5;
  for (Index drone = 0; drone < state.actions.size(); ++drone) {
    if (random() % one_in == 0) records.drones.push_back(drone);
  }
  if (scope == Scope::own) {
    records.list_own(std::vector(records.drones), state);
    return records;
  }
  for (Index place = 0; place < state.roster.count; ++place) {
    const Index key = state.roster.key(place);
    if (random() % one_in == 0) records.objects.push_back(key);
    if (state.roster.place(key + 1) == kNoIndex && random() % 4 == 0)
      records.objects.push_back(key + 1);
  }
  return records;
}

inline constexpr std::array kScopes{Scope::chosen, Scope::own, Scope::sensed, Scope::whole};

/// An input of `try_packet` begins with so many bytes, which choose the world and the format.
inline constexpr std::size_t kBytesOfSettings = 4;
inline constexpr Time kTimeOfArrival = 12;

inline Scenario scenario_of_packet(std::span<const std::uint8_t> settings) {
  Scenario scenario;
  Scene& scene = scenario.scene;
  const Index drones = std::array<Index, 4>{1, 5, 9, 70}[settings[0] % 4];
  const auto spot = [](Index i) { return Vec2{5.0 + i * 7 % 41, 5.0 + i * 11 % 37}; };
  for (Index i = 0; i < drones; ++i) {
    scene.drones.push_back({i, spot(i)});
    if ((settings[0] & 4U) != 0) scene.drones.back().own_behaviour = behaviours()[(i + 3) % 8];
  }
  std::vector<RecordedTrack> tracks;
  for (Index i = 0; i < drones + 2; ++i) {
    scene.objects.push_back({i, spot(3 * i + 1), 45.0 * i});
    tracks.push_back({3 * i, {{1.0 + i % 3, spot(i + 1)}, {9.0 + i % 8, spot(i + 2)}}});
  }
  if ((settings[0] & 8U) != 0) {
    scene.objects.clear();
    scene.tracks = {std::make_shared<const Recording>(std::move(tracks), 20, 20)};
  }
  scenario.threats.delay = settings[0] >> 4U & 1U;
  scenario.manager = {.update = static_cast<UpdateStrategy>(settings[1] % 4 % 3),
                      .twin = kTwinKinds[settings[1] / 4 % kTwinKinds.size()],
                      .members = 3,
                      .coding = Coding::compact,
                      .bits = 2U + settings[2] % 31};
  return scenario;
}

inline Format format_of_packet(const Setup& setup, std::span<const std::uint8_t> settings) {
  const auto has = [&](unsigned bit) { return (settings[3] >> bit & 3U) != 3; };
  return setup.format({has(0), has(1), has(2), has(4), has(6)});
}

/// Makes a valid input for `try_packet`.
inline std::vector<std::uint8_t> draw_packet(std::mt19937_64& random) {
  std::vector<std::uint8_t> input(kBytesOfSettings);
  for (std::uint8_t& byte : input) byte = static_cast<std::uint8_t>(random());
  const Setup setup(scenario_of_packet(input));
  State state = setup.first_state();
  while (state.time < kTimeOfArrival) step(setup.physical, state);
  const Records records = draw_records(kScopes[random() % kScopes.size()], state, random);
  std::ranges::copy(
      Encoder{format_of_packet(setup, input), setup.digital, state, Inboxes(state)}.write(records),
      std::back_inserter(input));
  return input;
}

/// Reads a packet, gives it to a twin, and steps that twin. Returns false if it is refused, and
/// aborts if it leaves a drone at no place in the world.
inline bool try_packet(std::span<const std::uint8_t> input) {
  if (input.size() < kBytesOfSettings) return false;
  const Setup setup(scenario_of_packet(input));
  const World& world = setup.digital;
  const Format format = format_of_packet(setup, input);
  State contents;
  Records records;
  try {
    records = read_packet(input.subspan(kBytesOfSettings), format, world, kTimeOfArrival, contents);
  } catch (const BadPacket&) {
    return false;
  }
  Twin twin(setup.first_state(), setup.scenario.manager);
  // No run has a twin of a time before its scene.
  if (contents.time < twin.state.time) return false;
  twin.take_in({world, setup.first_format(), kWholeWorld});
  while (twin.state.time < contents.time) twin.step(world);
  load_records(world, format, records, contents, twin.state);
  twin.take_in({world, format, records});
  for (int tick = 0; tick < 3; ++tick) twin.step(world);
  for (Index drone = 0; drone < world.drone_count(); ++drone) {
    if (world.clamped(twin.state.drones[drone]) != twin.state.drones[drone]) std::abort();
  }
  return true;
}

}  // namespace dronetwin::test
