#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/scenes.hpp"
#include "twin/coding/compact.hpp"
#include "twin/lockstep.hpp"

// The sizes of packets, worked out by hand from docs/updates.md. In the exponential Golomb code, 0
// takes 1 bit, 1 and 2 take 3, and 3 to 6 take 5.
namespace dronetwin::test {
namespace {

/// Nothing moves. Drone 0 senses object 0, and has a link and a message.
Scenario still_life(std::initializer_list<std::string> assignments) {
  return with(from_yaml(R"(
world: {width: 255, height: 255}
model: {k: 1, team: 1, follow_speed: 0, respond_speed: 0, walk_speed: 0, object_speed: 0}
threats: none
drones: [{id: 0, x: 7, y: 200}, {id: 1, x: 100, y: 100}]
objects: [{id: 0, x: 9, y: 200, heading: 30}, {id: 1, x: 50, y: 50, heading: 0}, {id: 2, x: 60, y: 50, heading: 90}]
pheromones: [{a: 0, b: 1, weight: 1.5}]
messages: [{to: 0, from: 1, object: 2, time: 1}]
)"),
              assignments);
}

std::uint64_t size_of_update(const Scenario& scenario, const Records& records,
                             const std::function<void(State&)>& change = {}) {
  const Setup setup(scenario);
  State state = setup.first_state();
  if (change) change(state);
  Bulletin bulletin;
  setup.compose(setup.format(), state, bulletin);
  return bulletin.bytes(setup.digital, records);
}

// One of the many widths shows any bit too many or too few, though a packet is filled up to bytes.
TEST(CompactSizes, AreThoseOfTheLayout) {
  const auto turn_an_object = [](State& state) { state.headings.set(1, direction_of(40)); };
  const Scenario keeping = still_life({"manager={coding: compact, update: keep}"});
  for (Index b = 2; b <= 32; ++b) {
    SCOPED_TRACE(b);
    Scenario scenario = keeping;
    scenario.manager.bits = b;
    const auto expect_bits = [&](const Records& records, Index bits) {
      EXPECT_EQ(size_of_update(scenario, records), (bits + 7) / 8);
      if (!records.has_object(1)) return;
      EXPECT_EQ(size_of_update(scenario, records, turn_an_object), (bits + b + 7) / 8);
    };
    const Index drone = 2 * b;
    const Index object = 2 * b + 3;
    const Index whole = 3 + 2 + 2 * drone + 3 * object;
    expect_bits(kWholeWorld, whole);
    expect_bits({Scope::chosen}, 1 + 1 + 1);
    expect_bits({Scope::chosen, {1}, {1}}, 1 + (3 + 3) + (3 + 3) + drone + object);
    expect_bits({Scope::own, {0}, {0}}, 3 + (3 + 1) + (3 + 1) + drone + object);

    // Each drone has three lists. A power of two takes 4 bits here, and an age of 0 takes 2.
    scenario.manager.update = UpdateStrategy::all;
    const Index link = 3 + 3 + 4 + std::max<Index>(b, 5) - 4;
    const Index message = 3 + 2 + 1 + 2;
    expect_bits(kWholeWorld, whole + (link + 1 + message) + (1 + 1 + 1));

    scenario.manager.update = UpdateStrategy::clear;
    scenario.link.header = 9;
    expect_bits(kWholeWorld, whole);
    scenario.threats.delay = 1;
    expect_bits(kWholeWorld, whole + 16);
    scenario.threats.seen_only = true;
    EXPECT_EQ(size_of_update(scenario, kWholeWorld),
              (3 + 16 + (3 + 1) + 2 + 2 * drone + object + 7) / 8);
  }
}

TEST(CompactSizes, BelongToAStringOfBitsWithTheLowestFirst) {
  const dronetwin::Setup setup(still_life({"manager={coding: compact, update: keep}"}));
  const State state = setup.first_state();
  // It is chosen (1), has one drone (010), which is the first (1), and has no object (1).
  const std::uint32_t bits = 0b1'1'010'1U | 7U << 6U | 200U << 14U;
  EXPECT_THAT(
      (Encoder{setup.format(), setup.digital, state, Inboxes(state)}.write({Scope::chosen, {0}})),
      testing::ElementsAre(bits & 255U, bits >> 8U & 255U, bits >> 16U));
}

TEST(ExactSizes, CountEightBytesForANumberAndFourForAnId) {
  const Scenario all = still_life({});
  const Scenario keep = still_life({"manager.update=keep"});
  EXPECT_EQ(size_of_update(all, kWholeWorld), 2 * 16 + 3 * 24 + 8 + 16);
  EXPECT_EQ(size_of_update(keep, kWholeWorld), 2 * 16 + 3 * 24 + 16);
  EXPECT_EQ(size_of_update(all, {Scope::own, {0}, {0}}), 16 + 24 + 8 + 16);
  EXPECT_EQ(size_of_update(all, {Scope::chosen, {0, 1}}), 2 * (4 + 16) + 8 + 16);
  EXPECT_EQ(size_of_update(keep, {Scope::chosen, {1}, {0, 2}}), 4 + 16 + 2 * (4 + 24));
  EXPECT_EQ(size_of_update(with(keep, {"threats.seen_only=true"}), kWholeWorld),
            2 * 16 + 24 + 4 + 16);
}

TEST(SizesOnTracks, HoldIdsVelocitiesAndDepartures) {
  Scenario scenario = from_yaml(R"(
format: 2
world: {width: 255, height: 255}
threats: none
manager: {update: keep}
drones: [{x: 7, y: 200}]
tracks:
  fixes: |
    5 0 40 20
    5 1 41 20
    5 2 42 20
)");
  EXPECT_EQ(size_of_update(scenario, kWholeWorld), 16 + (4 + 16 + 16));
  EXPECT_EQ(size_of_update(scenario, {Scope::chosen, {}, {5, 6}}), (4 + 16 + 16) + 4);
  // A small id takes 9 bits, a small count of all objects 4, and a slow velocity 4 on each axis.
  scenario.manager.coding = Coding::compact;
  EXPECT_EQ(size_of_update(scenario, kWholeWorld), (3 + (3 + 9) + (4 + 1) + 16 + 16 + 8 + 7) / 8);
  EXPECT_EQ(size_of_update(scenario, {Scope::chosen, {}, {5}}), (1 + 1 + 12 + 1 + 16 + 8 + 7) / 8);
  EXPECT_EQ(size_of_update(scenario, {Scope::chosen, {}, {6}}), (1 + 1 + 12 + 1 + 7) / 8);
}

TEST(CompactReadings, HoldOnlyWhatTheirCheckerCompares) {
  for (const auto& [checker, bits] : {std::pair("goal", 3 + 2),
                                      {"state", 3 + (3 + 1) + 2 * 16 + 16},
                                      {"state-all", 3 + 2 * 16 + 3 * 16},
                                      {"knowledge", 3 + (3 + 3 + 4 + 4) + 1},
                                      {"periodic", 0}}) {
    const Scenario scenario = still_life(
        {fmt::format("manager={{coding: compact, checker: {}}}", checker), "run.steps=1"});
    EXPECT_EQ(run_scenario(scenario).bytes_compared, (bits + 7) / 8) << checker;
  }
}

}  // namespace
}  // namespace dronetwin::test
