#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <random>

#include "io/scene/write.hpp"
#include "support/plain_world.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

// What must hold of any twin, with no second implementation to agree with.
namespace dronetwin::test {
namespace {

TEST(APerfectTwin, StaysPerfectUnderAnyUpdateThatKeepsOrCopies) {
  std::uint64_t seed = 0;
  for (const char* update : {"all", "keep"}) {
    for (const char* mode : {"central", "per-drone"}) {
      for (const char* twin : {"replica", "learning"}) {
        for (const int delay : {0, 1, 5, 23}) {
          const std::string manager = fmt::format(
              "manager={{update: {}, mode: {}, twin: {}, checker: periodic, threshold: {}}}",
              update, mode, twin, ++seed % 7);
          Lockstep worlds(with(random_scenario(seed, 8, seed % 3 == 0 ? 80 : 15),
                               {"threats=none", manager, fmt::format("threats.delay={}", delay),
                                seed % 2 == 0 ? "threats.loss=0.3" : "threats.loss=0"}));
          while (worlds.ticks() < 120) {
            worlds.tick();
            ASSERT_TRUE(worlds.physical() == worlds.digital())
                << manager << " " << delay << " at " << worlds.ticks();
          }
          EXPECT_GT(worlds.metrics().updates, 15);
        }
      }
    }
  }
}

TEST(APerfectTwin, NeedsNoUpdateAfterALateOneThatKeeps) {
  EXPECT_EQ(run_scenario(scene("scene4", {"threats=none", "manager.update=keep", "threats.delay=5",
                                          "changes=[{after: 50, update: true}]"}))
                .updates,
            1);
}

double mean_updates(Scenario scenario, std::uint64_t seeds = 5) {
  double sum = 0;
  for (scenario.seed = 1; scenario.seed <= seeds; ++scenario.seed)
    sum += static_cast<double>(run_scenario(scenario).updates);
  return sum / static_cast<double>(seeds);
}

TEST(LearningTwin, LearnsWhereverTheMovingObjectsStandInTheList) {
  for (const Index parked : {32, 200}) {
    Scenario scenario = with(scene("scene4"), {"threats=II", "manager.twin=learning"});
    std::vector<SceneObject>& objects = scenario.scene.objects;
    std::mt19937_64 random(parked);
    for (Index i = 0; i < parked; ++i)
      objects.push_back(
          {0, {static_cast<double>(random() % 50), static_cast<double>(random() % 50)}, 0, 0});
    for (int order = 0; order < 3; ++order) {
      order == 1   ? static_cast<void>(std::ranges::reverse(objects))
      : order == 2 ? static_cast<void>(std::ranges::shuffle(objects, random))
                   : void();
      for (std::size_t i = 0; i < objects.size(); ++i) objects[i].id = static_cast<Id>(i);
      EXPECT_LT(mean_updates(scenario, 4),
                mean_updates(with(scenario, {"manager.twin=replica"}), 4) / 3)
          << parked << " " << order;
    }
  }
}

TEST(LearningTwin, FindsAHiddenRangeAndInventsNone) {
  for (const double range : {6.5, 8.0, 13.0}) {
    const Scenario scenario = scene("scene4", {"threats=II", "manager.twin=learning",
                                               fmt::format("threats.hidden.range={}", range)});
    Lockstep worlds(scenario);
    worlds.run_until(1000);
    EXPECT_NEAR(worlds.digital_world().model.range, range, 0.02 * range);
    EXPECT_LT(mean_updates(scenario), mean_updates(with(scenario, {"manager.twin=replica"})));
  }
  for (const char* threat : {"sensor_noise=0", "sensor_noise=0.5", "hidden.respond_speed=3"}) {
    Lockstep worlds(
        scene("scene4", {"threats=II", "manager.twin=learning", std::string("threats.") + threat}));
    worlds.run_until(1000);
    EXPECT_EQ(worlds.digital_world().model.range, 10) << threat;
  }
}

TEST(Ranking, IsTheSameInAnyOrderOfTheObjectsAndOnALongerRun) {
  const Sandbox box;
  Scenario scenario = scene("scene4");
  box.write("forwards.yaml", scenario_yaml(scenario));
  std::ranges::reverse(scenario.scene.objects);
  box.write("backwards.yaml", scenario_yaml(scenario));
  const auto results = [&](const std::string& flags) {
    return box.json("dronetwin sweep --out out --force --checker knowledge,action " +
                    flags)["results"];
  };
  const Json forwards = results("--scene forwards.yaml");
  EXPECT_EQ(results("--scene backwards.yaml")[0]["hypervolume"], forwards[0]["hypervolume"]);
  for (const Json& both : {forwards, results("--scene forwards.yaml --steps 3000")})
    EXPECT_GT(both[0]["hypervolume"], both[1]["hypervolume"]);
}

TEST(WhatIf, ALostCommandChangesNothingPhysical) {
  const std::string changed =
      "scene4 --condition none --set 'changes=[{after: 310, set: {model.range: 5}}]' ";
  const Json summary = Sandbox().json("dronetwin whatif " + changed +
                                      "--at 300 --horizon 200 --try range=12 --command-loss 1");
  ASSERT_EQ(summary["best"]["model.range"], 12);
  EXPECT_EQ(summary["realised_utility"], summary["candidates"][1]["realised_utility"]);

  // The plain world hears of no command, and only the planned change happens to it.
  const Scenario scenario = scene("scene4");
  plain::Simulation world(scenario.scene, scenario.scene.model, {scenario.seed, scenario.seed}, 0);
  double covered = 0;
  for (int tick = 1; tick <= 300 + 200; ++tick) {
    world.step();
    if (tick > 300) covered += world.covered();
    if (tick != 310) continue;
    for (plain::Drone& drone : world.drones) drone.range = 5;
  }
  EXPECT_NEAR(summary["realised_utility"].get<double>(),
              covered / 200 / static_cast<double>(world.objects.size()), 1e-12);
}

TEST(WhatIf, ACommandLeavesAHiddenFault) {
  const Json summary =
      Sandbox().json("dronetwin whatif scene4 --set threats.hidden.range=6 --try range=8");
  EXPECT_EQ(summary["candidates"][0]["realised_utility"],
            summary["candidates"][1]["realised_utility"]);
  EXPECT_THAT(summary["notes"].dump(), testing::HasSubstr("stays in force"));
}

TEST(TheBound, SaysWhenItIsOfAnotherTwin) {
  const Sandbox box;
  for (const std::string command :
       {"schedule --cost 0.2 --seeds 1", "sweep --bound --seeds 1 --force --out out"}) {
    EXPECT_THAT(
        box.json("dronetwin " + command + " --scene pair --steps 40 --twin learning")["notes"]
            .dump(),
        testing::HasSubstr("another twin"));
    EXPECT_EQ(box.json("dronetwin " + command + " --scene pair --steps 40")["notes"].size(), 0);
  }
}

}  // namespace

}  // namespace dronetwin::test
