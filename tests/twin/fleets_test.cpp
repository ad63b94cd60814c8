#include <gmock/gmock.h>

#include "agents/behaviour.hpp"
#include "io/scene/write.hpp"
#include "sim/generate.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

// How twins and scenes deal with other drones than the paper's.
namespace dronetwin::test {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;

std::string choosing(const Behaviour* behaviour) { return "model.behaviour=" + behaviour->name; }

TEST(Fleets, WithoutAThreatTheWorldsStayIdenticalThroughChangesAndUpdates) {
  for (const Behaviour* behaviour : behaviours()) {
    for (const std::string manager : {"twin: replica, update: keep", "twin: learning",
                                      "twin: ensemble, members: 3", "mode: per-drone"}) {
      const std::string changes =
          "changes=[{after: 40, set: {model.behaviour: patrol}}, {after: 60, set: "
          "{model.behaviour: smooth, model.radio: 15}}]";
      Lockstep worlds(
          scene("scene4", {"threats=none", choosing(behaviour), "drones.3.behaviour=patrol",
                           "manager={checker: periodic, threshold: 6, " + manager + "}", changes}));
      while (worlds.ticks() < 90) {
        worlds.tick();
        ASSERT_TRUE(worlds.physical() == worlds.digital())
            << behaviour->name << ", " << manager << " at " << worlds.ticks();
      }
    }
  }
}

TEST(Fleets, RunOnARecording) {
  for (const Behaviour* behaviour : behaviours()) {
    const Metrics metrics = run_scenario(scene(
        "walkers", {choosing(behaviour), "run.steps=100",
                    "manager={twin: ensemble, members: 3, checker: periodic, threshold: 0}"}));
    EXPECT_EQ(metrics.deviation, 0) << behaviour->name;
    EXPECT_EQ(metrics.calls > 0, behaviour->calls != Behaviour::Calls::nobody) << behaviour->name;
  }
}

TEST(Fleets, AnUpdateCarriesKeepsOrClearsTheMemoryAndPaysForIt) {
  const auto updated = [](const std::string& strategy) {
    Lockstep worlds(
        scene("scene4", {"threats=III", "model.behaviour=solo", "drones.0.behaviour=patrol",
                         "manager.checker=none", "manager.update=" + strategy}));
    worlds.run_until(100);
    const Memories own = worlds.digital().memories;
    EXPECT_NE(own, worlds.physical().memories);
    worlds.update_now();
    return std::pair(worlds, own);
  };
  const Lockstep all = updated("all").first;
  EXPECT_EQ(all.digital().memories, all.physical().memories);
  const auto [keep, own] = updated("keep");
  EXPECT_EQ(keep.digital().memories, own);
  EXPECT_THAT(updated("clear").first.digital().memories.of(0), ElementsAre(0, 0));
  // Ten drones have 45 links, and one of them remembers 2 values.
  EXPECT_EQ(all.metrics().bytes_sent - keep.metrics().bytes_sent, 8 * (45 + 2));
}

TEST(Fleets, ALateUpdateDoesNotBringBackTheMemoryOfAnotherBehaviour) {
  // The drone follows its object from tick 1 on, and so never draws a new direction.
  for (const std::string mode : {"central", "per-drone"}) {
    Lockstep worlds(with(from_yaml(R"(
model: {behaviour: patrol}
threats: {delay: 3}
manager: {checker: periodic, threshold: 1}
drones: [{x: 9, y: 9, memory: [1, 0]}]
objects: [{x: 9, y: 9}]
changes: [{after: 10, set: {model.behaviour: solo}}, {after: 11, set: {model.behaviour: patrol}}]
)"),
                         {"manager.mode=" + mode}));
    worlds.run_until(13);
    EXPECT_THAT(worlds.digital().memories.of(0), ElementsAre(0, 0)) << mode;
  }
}

TEST(Fleets, ASavedWorldGoesOnExactlyAndAnotherBehaviourDropsItsMemory) {
  Lockstep worlds(scene("scene4", {"threats.hidden.behaviour=patrol", "model.radio=20",
                                   "drones.2.behaviour=broadcast"}));
  worlds.run_until(70);
  const Scenario saved = from_yaml(scenario_yaml(worlds.saved()));
  Lockstep resumed(saved);
  worlds.run_until(150);
  resumed.run_until(80);
  EXPECT_TRUE(worlds.physical() == resumed.physical());
  EXPECT_EQ(saved.scene.drones[0].memory.size(), 2);
  EXPECT_THAT(with(saved, {"threats=none"}).scene.drones,
              Each(testing::Field(&SceneDrone::memory, ElementsAre())));
}

TEST(Fleets, WhatCannotRunIsRefusedWithTheReason) {
  const auto refused = [](std::initializer_list<std::string> edits) {
    return refusal([&] { scene("scene4", edits); });
  };
  EXPECT_THAT(refused({"drones.1.behaviour=patrl"}),
              HasSubstr("pheromone, solo, broadcast, nearest, smooth, assign, patrol, still"));
  EXPECT_THAT(refused({"drones.1.memory=[1]"}),
              HasSubstr("expected none, as the behaviour pheromone"));
  EXPECT_THAT(refused({"model.behaviour=patrol", "drones.1.memory=[1]"}), HasSubstr("expected 2"));

  const Scenario swarm{.scene = generate_scene(4096, 8192, size_at_paper_density(4096), 1)};
  for (const std::string name : {"broadcast", "smooth", "assign"}) {
    EXPECT_THAT(refusal([&] { with(swarm, {"threats.hidden.behaviour=" + name}); }),
                HasSubstr("with the behaviour " + name));
    EXPECT_THAT(refusal([&] {
                  with(swarm, {"changes=[{after: 5, set: {model.behaviour: " + name + "}}]"});
                }),
                HasSubstr("after 5 ticks"));
    EXPECT_EQ(refusal([&] { with(swarm, {"model.behaviour=" + name, "model.radio=30"}); }), "");
  }
  // A flag can still mend a file whose fleet is too large.
  Scenario loud = swarm;
  loud.scene.model.behaviour = find_behaviour("broadcast");
  EXPECT_EQ(refusal([&] { with(from_yaml(scenario_yaml(loud)), {"model.radio=30"}); }), "");
}

TEST(Fleets, AnEnsembleJudgesItsDrawsOnlyByDronesThatDraw) {
  const auto trust = [](const std::string& behaviour, const std::string& threats) {
    Lockstep worlds(
        scene("scene4", {threats, "model.behaviour=" + behaviour,
                         "manager={twin: ensemble, members: 3, checker: periodic, threshold: 2}"}));
    worlds.run_until(300);
    return worlds.twin().ensemble.trust();
  };
  for (const char* chooser : {"solo", "assign", "patrol", "still"})
    EXPECT_DOUBLE_EQ(trust(chooser, "threats=II").choices(), DrawTrust::kAtFirst) << chooser;
  EXPECT_GT(trust("broadcast", "threats=II").choices(), 0.99);
  EXPECT_LT(trust("broadcast", "threats=III").choices(), 0.01);
  EXPECT_GT(trust("solo", "threats=II").walk(), 0.99);
  EXPECT_LT(trust("solo", "threats=III").walk(), 0.01);
}

TEST(Fleets, ALearningTwinFindsAHiddenRangeAndInventsNone) {
  for (const Behaviour* behaviour : behaviours()) {
    const auto learned = [&](const std::string& threat) {
      Lockstep worlds(
          scene("scene4", {choosing(behaviour), threat,
                           "manager={twin: learning, checker: periodic, threshold: 2}"}));
      worlds.run_until(400);
      return worlds.twin().range_fit.range();
    };
    EXPECT_NEAR(learned("threats.hidden.range=8").value_or(0), 8, 0.1) << behaviour->name;
    for (const Behaviour* real : behaviours())
      EXPECT_EQ(learned("threats.hidden.behaviour=" + real->name), std::nullopt)
          << real->name << " for " << behaviour->name;
  }
}

TEST(Fleets, ActionFineTellsMovesApart) {
  const Lockstep worlds(from_yaml("{drones: [{x: 1, y: 1}], objects: [{x: 1, y: 1}]}"));
  const auto apart = [&](const Action& real, const Action& twin) {
    std::array states{worlds.physical(), worlds.physical()};
    states[0].actions = {real};
    states[1].actions = {twin};
    return distance_between(*find_checker("action-fine"), worlds.physical_world(), states[0],
                            states[1]);
  };
  EXPECT_EQ(apart(move_by({3, 4}), move_by({3, 4})), 0);
  EXPECT_EQ(apart(move_by({3, 4}), move_by({3, -4})), 0.8);
  EXPECT_EQ(apart(move_by({3, 4}), move_by({-3, -4})), 1);
  EXPECT_EQ(apart(stay(), stay()), 0);
  EXPECT_EQ(apart(stay(), explore()), 1);
}

}  // namespace
}  // namespace dronetwin::test
