#include <gmock/gmock.h>

#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

TEST(PerDroneManager, UpdatesOnlyTheDroneThatStrayedAndWhatItSees) {
  // Drones stand still. Only drone 0 sees an object, which drifts by 1 a step.
  Lockstep worlds(
      from_yaml("model: {follow_speed: 0, respond_speed: 0, walk_speed: 0, team: 1}\nthreats: "
                "{heading_bias: 45}\n"
                "manager: {mode: per-drone, checker: state, threshold: 2.5}\n"
                "drones: [{x: 10, y: 10}, {x: 40, y: 5}]\nobjects: [{x: 10, y: 8, heading: 90}, "
                "{x: 40, y: 30, heading: 90}]"));
  EXPECT_FALSE(worlds.tick().updated);
  EXPECT_FALSE(worlds.tick().updated);
  EXPECT_TRUE(worlds.tick().updated);
  EXPECT_EQ(worlds.digital().objects[0], worlds.physical().objects[0]);
  EXPECT_EQ(worlds.digital().objects[1], (Vec2{40, 33}));
  EXPECT_EQ(worlds.metrics().bytes_sent, 16 + 8 + 24);
  EXPECT_EQ(worlds.metrics().bytes_compared, 3 * (2 + 1) * 16);
}

TEST(PerDroneManager, MeasuresADronesOwnLinks) {
  const dronetwin::Setup setup(scene("scene1"));
  State real = setup.first_state();
  const State twin = real;
  real.pheromones.set_weight(0, 1, 3);
  real.pheromones.set_weight(0, 2, 4);
  Manager manager({.rules = {{find_checker("knowledge"), 3.5}}, .mode = ManagerMode::per_drone},
                  real);
  manager.measure({setup.physical, real, twin, Forecast(twin)}, kAllRules);
  manager.decide(1, {}, nullptr);
  EXPECT_THAT(manager.due().drones, testing::ElementsAre(0, 2));
  EXPECT_EQ(manager.measurements()[0].distance, 5);
}

TEST(PerDroneManager, EqualsTheCentralOneWhenAllDronesSendAndSeeEverything) {
  for (const char* delay : {"threats.delay=0", "threats.delay=5"}) {
    const Scenario central =
        with(random_scenario(4, 6, 9),
             {"drones=[{x: 1, y: 1}, {x: 9, y: 9}, {x: 20, y: 9}]", "pheromones=[]", "messages=[]",
              "model.range=999", "model.team=3", "threats.agent_noise=true",
              "manager={checker: periodic, threshold: 1}", delay});
    Lockstep whole(central);
    Lockstep parts(with(central, {"manager.mode=per-drone"}));
    while (whole.ticks() < 60) {
      whole.tick();
      parts.tick();
      ASSERT_TRUE(parts.digital() == whole.digital()) << delay << " at " << whole.ticks();
    }
  }
}

TEST(PerDroneManager, RunsWithEveryCheckerAndThreat) {
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    Scenario scenario = with(random_threatened_scenario(seed),
                             {"manager.mode=per-drone",
                              seed % 3 == 0 ? "manager.twin=learning" : "manager.twin=replica"});
    scenario.manager.rules = {{checkers_of_the_whole()[seed % checkers_of_the_whole().size()]}};
    for (Lockstep worlds(scenario); worlds.ticks() < 80;) {
      worlds.tick();
      ASSERT_EQ(worlds.digital().time, worlds.physical().time);
      ASSERT_TRUE(std::ranges::is_sorted(worlds.digital().messages.all(), posted_before));
    }
  }
}

TEST(PerDroneManagers, NoticeAHiddenKThroughTheUtility) {
  EXPECT_GT(run_scenario(scene("scene4", {"threats=none", "threats.hidden.k=1",
                                          "manager={checker: goal, mode: per-drone}"}))
                .updates,
            50);
}

}  // namespace
}  // namespace dronetwin::test
