#include <gmock/gmock.h>
#include <hwy/targets.h>

#include "sim/differences.hpp"
#include "sim/generate.hpp"
#include "sim/step.hpp"
#include "support/heap.hpp"
#include "support/plain_world.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

void expect_same_world(const State& state, const plain::Simulation& expected) {
  ASSERT_EQ(state.sightings.covered, expected.covered());
  for (Index i = 0; i < expected.objects.size(); ++i)
    ASSERT_EQ(state.objects[i], expected.objects[i].position);
  for (Index i = 0; i < expected.drones.size(); ++i) {
    std::vector<Index> seen;
    for_each_bit(state.sightings.objects_of.row(i), [&](Index object) { seen.push_back(object); });
    ASSERT_EQ(seen, expected.drones[i].seen);
    ASSERT_EQ(state.actions[i].kind, expected.drones[i].action);
    ASSERT_EQ(state.drones[i], expected.drones[i].position);
    ASSERT_TRUE(std::ranges::equal(state.memories.of(i), expected.drones[i].memory));
    for (Index other = 0; other < expected.drones.size(); ++other)
      ASSERT_EQ(state.pheromones.weight(i, other), expected.weights[i][other]);
  }
  std::vector<Message> messages;
  messages.reserve(expected.calls.size());
  for (const plain::Call& call : expected.calls) {
    messages.push_back({call.time, call.object, static_cast<std::uint16_t>(call.from),
                        static_cast<std::uint16_t>(call.to)});
  }
  std::ranges::sort(messages, posted_before);
  ASSERT_TRUE(std::ranges::equal(state.messages.all(), messages));
}

void expect_agreement(const Scenario& scenario, int ticks) {
  const World world = physical_world(scenario);
  const double bias = scenario.threats.heading_bias;
  State state = initial_state(world, scenario.scene, bias);
  plain::Simulation expected(scenario.scene, world.model, world.seeds, bias);
  for (int tick = 0; tick < ticks; ++tick) {
    step(world, state);
    expected.step();
    ASSERT_NO_FATAL_FAILURE(expect_same_world(state, expected)) << "at time " << state.time;
  }
}

/// Runs `check` with each instruction set that this processor has.
void on_every_vector_width(const std::function<void()>& check) {
  for (auto targets = hwy::SupportedTargets(); targets != 0; targets &= targets - 1) {
    const auto target = targets & -targets;
    SCOPED_TRACE(hwy::TargetName(target));
    hwy::SetSupportedTargetsForTest(target);
    check();
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(Engine, AgreesWithThePlainImplementationToTheBit) {
  constexpr auto kSizes = std::to_array<std::pair<Index, Index>>({{0, 1},
                                                                  {1, 1},
                                                                  {2, 3},
                                                                  {3, 9},
                                                                  {7, 8},
                                                                  {8, 7},
                                                                  {9, 17},
                                                                  {17, 31},
                                                                  {63, 64},
                                                                  {64, 63},
                                                                  {65, 5},
                                                                  {5, 65},
                                                                  {131, 257}});
  std::uint64_t seed = 0;
  on_every_vector_width([&] {
    for (const auto& [drones, objects] : kSizes) {
      for (int repeat = 0; repeat < (drones < 20 ? 6 : 1); ++repeat) {
        const Scenario scenario = random_scenario(++seed, drones, objects);
        SCOPED_TRACE(testing::Message()
                     << drones << " drones, " << objects << " objects, seed " << seed);
        expect_agreement(scenario, 60);
      }
    }
  });
}

TEST(Engine, EachBehaviourAgreesWithThePlainImplementationToTheBit) {
  for (const std::string name :
       {"pheromone", "solo", "broadcast", "nearest", "smooth", "assign", "patrol", "still"}) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
      SCOPED_TRACE(testing::Message() << name << ", seed " << seed);
      // The plain assignment can manage only a few drones at once.
      const Index drones = seed <= 10 ? seed % 8 : name == "assign" ? 7 : 140;
      const std::string radio = seed % 2 == 0 ? "none" : "18";
      expect_agreement(with(random_scenario(seed, drones, seed <= 10 ? 12 : 80),
                            {"model.behaviour=" + name, "model.radio=" + radio}),
                       60);
    }
  }
}

TEST(Engine, MixedFleetsAgreeWithThePlainImplementationToTheBit) {
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    SCOPED_TRACE(seed);
    expect_agreement(with_random_fleet(random_scenario(seed, 8, 15)), 60);
  }
  Scenario large = with(random_scenario(5, 140, 200), {"model.radio=25"});
  for (std::size_t i = 0; i < large.scene.drones.size(); ++i)
    large.scene.drones[i].own_behaviour = behaviours()[i % 8];
  expect_agreement(large, 40);
}

TEST(Engine, MeasuresTheSameDistancesOnEveryVectorWidth) {
  const Scenario scenario =
      scene("scene5",
            {"manager.any=[{checker: knowledge, threshold: 50}, {checker: state, threshold: 50}]"});
  std::vector<double> first;
  on_every_vector_width([&] {
    std::vector<double> distances;
    for (Lockstep worlds(scenario); worlds.ticks() < 200;) {
      worlds.tick();
      for (const RuleDistance& measured : worlds.measurements())
        distances.push_back(measured.distance);
    }
    if (first.empty()) first = distances;
    EXPECT_EQ(distances, first);
  });
}

std::size_t allocations_in_300_steps(const Scenario& scenario) {
  const World world = physical_world(scenario);
  const std::size_t at_first = allocations();
  State state = initial_state(world, scenario.scene);
  const std::size_t before = allocations();
  EXPECT_GT(before, at_first) << "the counter must count";
  for (int tick = 0; tick < 300; ++tick) step(world, state);
  return allocations() - before;
}

TEST(Engine, AllocatesOnlyToGrowTheListsOfALargeWorld) {
  EXPECT_EQ(allocations_in_300_steps(scene("scene5")), 0);
  EXPECT_LT(allocations_in_300_steps(random_scenario(3, 150, 300)), 50);
}

Scenario swarm_in(double side, int team) {
  Scenario scenario{.scene = generate_scene(260, 400, side, 5), .threats = {.agent_noise = true}};
  scenario.scene.model.team = team;
  return scenario;
}

TEST(Engine, AgreesWithThePlainImplementationInEitherFormOfThePheromones) {
  struct Case {
    double side;
    int team;
    bool ends_as_matrix;
  };
  for (const auto& [side, team, ends_as_matrix] :
       {Case{400, 2, false}, {300, 3, false}, {300, 6, false}, {80, 3, true}}) {
    SCOPED_TRACE(testing::Message() << "side " << side << ", team " << team);
    const Scenario scenario = swarm_in(side, team);
    const World world = physical_world(scenario);
    State state = initial_state(world, scenario.scene);
    EXPECT_FALSE(state.pheromones.is_matrix());
    plain::Simulation expected(scenario.scene, world.model, world.seeds, 0);
    for (int tick = 0; tick < 40; ++tick) {
      step(world, state);
      expected.step();
      ASSERT_NO_FATAL_FAILURE(expect_same_world(state, expected)) << "at time " << state.time;
    }
    EXPECT_EQ(state.pheromones.is_matrix(), ends_as_matrix);
  }
}

TEST(Engine, TheFormOfThePheromonesChangesNoDistanceAndNoUpdate) {
  Lockstep worlds(with(swarm_in(300, 3), {"manager.checker=none"}));
  worlds.run_until(40);
  const std::array listed{worlds.physical().pheromones, worlds.digital().pheromones};
  ASSERT_FALSE(listed[0].is_matrix() || listed[1].is_matrix());
  auto dense = listed;
  for (Pheromones& pheromones : dense) pheromones.become_matrix();
  const double whole = squared_difference(dense[0], dense[1]);
  ASSERT_GT(whole, 0);
  const std::array<Word, 5> senders{0xf0f0, 0, 0x1234567, ~Word{0}, 1};
  Pheromones updated = dense[1];
  updated.take_links_of(senders, dense.data());
  for (const Pheromones& real : {listed[0], dense[0]}) {
    for (Pheromones twin : {listed[1], dense[1]}) {
      EXPECT_EQ(squared_difference(real, twin), whole);
      for (Index drone = 0; drone < real.drones(); ++drone)
        ASSERT_EQ(squared_difference(real, twin, drone),
                  squared_difference(dense[0], dense[1], drone));
      twin.take_links_of(senders, &real);
      EXPECT_TRUE(twin == updated);
    }
  }
}

}  // namespace
}  // namespace dronetwin::test
