#include "twin/lockstep.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "io/scene/write.hpp"
#include "sim/step.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

Lockstep ticked(const Scenario& scenario, Time ticks) {
  Lockstep worlds(scenario);
  worlds.run_until(ticks);
  return worlds;
}

std::vector<Time> update_ticks(std::initializer_list<std::string> edits) {
  std::vector<Time> ticks;
  for (Lockstep worlds(with(scene("scene1", {"manager.checker=periodic"}), edits));
       worlds.ticks() < 12;) {
    if (worlds.tick().updated) ticks.push_back(worlds.ticks());
  }
  return ticks;
}

TEST(Lockstep, WorldsStayIdenticalWithoutAThreat) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    const Lockstep worlds = ticked(with(random_scenario(seed, static_cast<Index>(7 * seed), 30),
                                        {"threats=none", "manager.threshold=0"}),
                                   500);
    EXPECT_TRUE(worlds.physical() == worlds.digital());
    EXPECT_EQ(worlds.metrics().updates, 0);
    EXPECT_EQ(worlds.metrics().forecast_deviation, 0);
  }
}

TEST(Lockstep, EachThreatAlonePullsThemApart) {
  for (const char* threat : {"heading_bias=3", "position_error=5", "agent_noise=true",
                             "hidden.range=8", "sensor_noise=0.1"}) {
    EXPECT_GT(run_scenario(scene("scene4", {"threats=none", "manager.checker=none",
                                            std::string("threats.") + threat}))
                  .deviation,
              0.02)
        << threat;
  }
}

TEST(Lockstep, ASavedAndReloadedWorldContinuesExactly) {
  for (std::uint64_t seed = 1; seed <= 30; ++seed) {
    const Scenario scenario = random_threatened_scenario(seed);
    const Scenario reloaded = from_yaml(scenario_yaml(ticked(scenario, 77).saved()));
    EXPECT_TRUE(ticked(reloaded, 100).physical() == ticked(scenario, 177).physical()) << seed;
  }
}

TEST(Lockstep, TheSeedDecidesTheRun) {
  EXPECT_EQ(run_scenario(scene("scene2")), run_scenario(scene("scene2")));
  EXPECT_NE(run_scenario(scene("scene2")).utility_physical,
            run_scenario(scene("scene2", {"run.seed=2"})).utility_physical);
}

TEST(Manager, UpdatesStrictlyAboveTheThreshold) {
  EXPECT_THAT(update_ticks({"manager.threshold=3"}), testing::ElementsAre(4, 8, 12));
}

TEST(Manager, DecidesOnlyEveryInterval) {
  EXPECT_THAT(update_ticks({"manager.threshold=3", "manager.interval=3"}),
              testing::ElementsAre(6, 12));
}

TEST(Manager, AddsUpAWindowThatAnUpdateEmpties) {
  // The sums are 1, 3, 5, 7.
  EXPECT_THAT(update_ticks({"manager.threshold=4", "manager.window=2"}),
              testing::ElementsAre(3, 6, 9, 12));
}

TEST(Manager, UpdatesWhenAnyRuleIsExceeded) {
  EXPECT_THAT(update_ticks({"manager.any=[{checker: none}, {checker: periodic, threshold: 4}, "
                            "{checker: periodic, threshold: 9}]"}),
              testing::ElementsAre(5, 10));
}

TEST(Update, TreatsThePheromonesAsTheStrategySays) {
  const Scenario scenario = scene("scene4", {"manager.checker=periodic", "manager.threshold=39"});
  const Pheromones own = ticked(with(scenario, {"manager.checker=none"}), 40).digital().pheromones;
  const Lockstep all = ticked(scenario, 40);
  ASSERT_FALSE(own == all.physical().pheromones);
  EXPECT_TRUE(all.digital().pheromones == all.physical().pheromones);
  EXPECT_TRUE(ticked(with(scenario, {"manager.update=keep"}), 40).digital().pheromones == own);
  EXPECT_TRUE(ticked(with(scenario, {"manager.update=clear"}), 40).digital().pheromones ==
              Pheromones(10));
}

TEST(Update, MisplacesOnlyUnseenObjectsAndNeverIntoView) {
  int misplaced = 0;
  for (Lockstep worlds(
           scene("scene1", {"threats=II", "manager.checker=periodic", "manager.threshold=0"}));
       worlds.ticks() < 100;) {
    worlds.tick();
    for (Index object = 0; object < 10; ++object) {
      const Vec2 told = worlds.digital().objects[object];
      const Vec2 error = told - worlds.physical().objects[object];
      const bool seen = has_bit(worlds.physical().sightings.sensed.row(0), object);
      EXPECT_LE(std::max(std::abs(error.x), std::abs(error.y)), seen ? 0 : 5);
      if (!seen && !in_range_of_any_drone(worlds.digital_world(), worlds.digital(), told))
        ++misplaced;
      EXPECT_EQ(worlds.digital().velocities.x[object], 0) << "the twin is told the heading only";
    }
  }
  EXPECT_GT(misplaced, 100);
}

TEST(Update, IsCountedEvenWhenLost) {
  const Metrics lost =
      run_scenario(scene("scene1", {"manager.checker=periodic", "threats.loss=1"}));
  EXPECT_EQ(lost.updates, 100);
  EXPECT_EQ(lost.deviation, run_scenario(scene("scene1", {"manager.checker=none"})).deviation);
}

TEST(Metrics, ScoreATickAfterItsUpdateAndTheForecastBeforeIt) {
  const Metrics always = run_scenario(
      scene("scene4", {"threats=II", "manager.checker=periodic", "manager.threshold=0"}));
  EXPECT_EQ(always.deviation, 0);
  EXPECT_GT(always.forecast_deviation, 0);
  const Metrics never = run_scenario(scene("scene4", {"manager.checker=none"}));
  EXPECT_EQ(never.deviation, never.forecast_deviation);
}

TEST(Metrics, CountTheBytesOfComparisonsAndUpdates) {
  // Two drones, one object, one pair, and no message, since both see the object.
  const Metrics metrics = run_scenario(scene(
      "pair",
      {"run.steps=10", "manager.any=[{checker: knowledge}, {checker: periodic, threshold: 4}]"}));
  EXPECT_EQ(metrics.bytes_compared, 10 * 8);
  EXPECT_EQ(metrics.bytes_sent, 2 * (2 * 16 + 24 + 8));
}

TEST(PairScene, DriftsInPositionWhileKnowledgeStaysEqual) {
  EXPECT_EQ(run_scenario(scene("pair", {"manager.threshold=0"})).updates, 0);
  EXPECT_GT(run_scenario(scene("pair", {"manager.checker=state"})).updates, 5);
}

TEST(Lockstep, AnUpdateByHandEqualsOneByTheChecker) {
  const Scenario scenario =
      scene("scene4", {"threats=II", "manager.checker=periodic", "manager.threshold=39"});
  Lockstep by_hand = ticked(running_free(scenario), 40);
  by_hand.update_now();
  EXPECT_EQ(by_hand.metrics(), ticked(scenario, 40).metrics());
  EXPECT_TRUE(by_hand.digital() == ticked(scenario, 40).digital());
}

TEST(Lockstep, ANewBiasKeepsTheSideThatABounceGaveIt) {
  const Scenario scenario =
      from_yaml("{drones: [], objects: [{x: 25, y: 47, heading: 90}, {x: 25, y: 2, heading: 90}]}");
  Lockstep worlds = ticked(scenario, 5);
  worlds.reconfigure(with(scenario, {"threats.heading_bias=45"}));
  EXPECT_NEAR(worlds.physical().velocities.x[0], -1, 1e-12);
  EXPECT_EQ(worlds.physical().velocities.y[0], -1);
  EXPECT_NEAR(worlds.physical().velocities.x[1], -1, 1e-12);
}

TEST(ConditionThree, LeavesTheTwinNoDrawOfTheWorld) {
  const Lockstep worlds(scene("scene4", {"threats=III"}));
  EXPECT_NE(worlds.digital_world().seeds.walk, worlds.physical_world().seeds.walk);
  EXPECT_NE(worlds.digital_world().seeds.choices, worlds.physical_world().seeds.choices);
  EXPECT_EQ(worlds.scenario().threats.heading_bias, 3);
}

}  // namespace
}  // namespace dronetwin::test
