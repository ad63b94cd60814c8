#include "sim/step.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <set>

#include "support/scenes.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

using enum ActionKind;

/// One world from a scene, after some steps. Objects stand still unless they have a speed.
struct Stepped {
  explicit Stepped(const std::string& yaml, std::initializer_list<std::string> edits = {},
                   int steps = 1)
      : scenario(with(with(from_yaml(yaml), {"threats=none", "model.object_speed=0"}), edits)),
        world(physical_world(scenario)),
        state(initial_state(world, scenario.scene, scenario.threats.heading_bias)) {
    while (steps-- > 0) step(world, state);
  }
  std::vector<int> called_by(Index drone) const {
    std::vector<int> called;
    for (const Message& message : state.messages.sent_by(drone, state.time))
      called.push_back(message.to);
    return called;
  }

  Scenario scenario;
  World world;
  State state;
};

TEST(Objects, TurnOneStepBeforeTheyWouldLeave) {
  const std::string scene = "{drones: [], objects: [{x: 47.5, y: 5, heading: 0, speed: 1}]}";
  EXPECT_EQ(Stepped(scene).state.velocities.x[0], 1);
  const Stepped turned(scene, {}, 2);
  EXPECT_EQ(turned.state.objects[0], (Vec2{49.5, 5}));
  EXPECT_EQ(turned.state.velocities.x[0], -1);
  EXPECT_EQ(heading_of(turned.world, turned.state, 0), 180);
  EXPECT_EQ(Stepped(scene, {}, 3).state.objects.x[0], 48.5);
}

TEST(Objects, MayTouchTheEdgeAndAreMirroredInBeyondIt) {
  EXPECT_EQ(Stepped("{drones: [], objects: [{x: 48, y: 5, heading: 0, speed: 1}]}", {}, 2)
                .state.objects.x[0],
            50);
  EXPECT_EQ(
      Stepped("{drones: [], objects: [{x: 5, y: 1, heading: 270, speed: 3}]}").state.objects.y[0],
      2);
  EXPECT_EQ(
      Stepped("{drones: [], objects: [{x: 5, y: 1, heading: 0, speed: 207}]}").state.objects.x[0],
      12);
}

TEST(Objects, DriftLeftUnderABiasWithoutLosingProgress) {
  const Stepped biased("{drones: [], objects: [{x: 20, y: 5, heading: 90, speed: 2}]}",
                       {"threats.heading_bias=45"});
  EXPECT_NEAR(biased.state.objects.x[0], 18, 1e-12);
  EXPECT_EQ(biased.state.objects.y[0], 7);
  EXPECT_EQ(heading_of(biased.world, biased.state, 0), 90);
}

TEST(Importance, AlternatesByTheParityOfTheId) {
  const Stepped scene("{drones: [], objects: [{id: 4, x: 1, y: 1}, {id: 7, x: 1, y: 1}]}",
                      {"model.important_for=2", "model.unimportant_for=3"});
  std::vector<Word> important;
  for (Time time = 0; time < 6; ++time)
    important.push_back(scene.world.objects_by_parity.row(scene.world.important_parity(time))[0]);
  EXPECT_THAT(important, testing::ElementsAre(1, 1, 0, 2, 2, 1));
}

TEST(Sensing, IsStrictAndUsesEachDronesOwnRange) {
  const Stepped scene(
      "{drones: [{x: 0, y: 0}, {x: 0, y: 0, range: 10.01}], objects: [{x: 6, y: 8}, {x: 6, y: "
      "7.99}]}");
  EXPECT_EQ(scene.state.sightings.objects_of.row(0).bits, 0b10);
  EXPECT_EQ(scene.state.sightings.objects_of.row(1).bits, 0b11);
}

TEST(Utility, IsTheShareOfAllObjectsThatKDronesSee) {
  const std::string scene =
      "{drones: [{x: 5, y: 5}, {x: 15, y: 5}], objects: [{x: 1, y: 5}, {x: 10, y: 5}, {x: 40, y: "
      "40}, {x: 45, y: 40}]}";
  const Stepped two(scene);
  EXPECT_EQ(utility(two.state), 0.25);
  const Stepped one(scene, {"model.k=1"});
  EXPECT_EQ(utility(one.state), 0.5);
}

TEST(Following, MovesAtItsSpeedAndMayOvershoot) {
  const Stepped far("{drones: [{x: 10, y: 10}], objects: [{x: 13, y: 14}]}");
  EXPECT_EQ(far.state.actions[0], (Action{.kind = follow, .object = 0}));
  EXPECT_NEAR(far.state.drones.x[0], 10.6, 1e-12);
  EXPECT_NEAR(far.state.drones.y[0], 10.8, 1e-12);
  EXPECT_EQ(Stepped("{drones: [{x: 10, y: 10}], objects: [{x: 10.25, y: 10}]}").state.drones[0],
            (Vec2{11, 10}));
  EXPECT_EQ(Stepped("{drones: [{x: 10, y: 10}], objects: [{x: 10, y: 10}]}").state.drones[0],
            (Vec2{10, 10}));
}

TEST(Following, PicksAmongTheImportantObjectsOnly) {
  std::set<Index> picked;
  for (int seed = 1; seed <= 20; ++seed) {
    picked.insert(
        Stepped("{drones: [{x: 10, y: 10}], objects: [{x: 9, y: 9}, {x: 9, y: 9}, {x: 9, y: 9}]}",
                {"run.seed=" + std::to_string(seed)})
            .state.actions[0]
            .object);
  }
  EXPECT_THAT(picked, testing::ElementsAre(0, 2));
}

const std::string kFiveDrones =
    "objects: [{x: 5, y: 5}]\n"
    "drones: [{x: 4, y: 5}, {x: 6, y: 5}, {x: 40, y: 5}, {x: 40, y: 25}, {x: 40, y: 45}]\n";

TEST(Calling, SkipsAStrongLinkThatAlreadySeesTheObject) {
  const Stepped scene(
      kFiveDrones +
      "pheromones: [{a: 0, b: 1, weight: 9}, {a: 0, b: 3, weight: 2}, {a: 0, b: 2, weight: 1}]");
  EXPECT_EQ(scene.state.actions[0].kind, notify_and_follow);
  EXPECT_THAT(scene.called_by(0), testing::ElementsAre(3));
}

TEST(Calling, StopsOnceTheTeamIsFull) {
  const Stepped scene(kFiveDrones, {"model.team=2"});
  EXPECT_EQ(scene.state.actions[0].kind, follow);
  EXPECT_THAT(scene.state.messages.all(), testing::IsEmpty());
}

TEST(Calling, ReachesEveryoneWhenTheTeamIsLargerThanTheFleet) {
  EXPECT_THAT(Stepped(kFiveDrones, {"model.team=99"}).called_by(1), testing::ElementsAre(2, 3, 4));
}

TEST(Calling, BreaksTiesAtRandom) {
  std::set<std::vector<int>> outcomes;
  for (int seed = 1; seed <= 30; ++seed) {
    outcomes.insert(Stepped(kFiveDrones + "pheromones: [{a: 0, b: 4, weight: 1}]",
                            {"run.seed=" + std::to_string(seed)})
                        .called_by(0));
  }
  EXPECT_EQ(outcomes, (std::set<std::vector<int>>{{4}, {2, 4}, {3, 4}}));
}

TEST(Messages, CannotBeReadInTheStepThatSendsThem) {
  EXPECT_EQ(Stepped(kFiveDrones, {"model.team=5"}, 1).state.actions[2].kind, random_walk);
  EXPECT_EQ(Stepped(kFiveDrones, {"model.team=5"}, 2).state.actions[2].kind, respond_and_follow);
}

const std::string kCalledDrone =
    "time: 10\nmodel: {range: 0.01}\n"
    "drones: [{x: 10, y: 10}, {x: 1, y: 1}, {x: 2, y: 2}]\n"
    "objects: [{x: 40, y: 9, heading: 90, speed: 1}, {x: 10, y: 40}]\n";

TEST(Messages, AreAnsweredUntilTheirLifeEnds) {
  const std::string scene = kCalledDrone + "messages: [{to: 0, from: 1, object: 1, time: 10}]";
  const Stepped last(scene, {}, 4);
  EXPECT_EQ(last.state.actions[0].kind, respond_and_follow);
  EXPECT_NEAR(last.state.drones.y[0], 18, 1e-12);
  EXPECT_EQ(Stepped(scene, {}, 5).state.actions[0].kind, random_walk);
}

TEST(Responding, PrefersTheStrongestLinkThenTheNewestThenTheLowestId) {
  const auto answered = [](const std::string& links, int time_of_2) {
    return Stepped(kCalledDrone + "pheromones: [" + links +
                   "]\nmessages: [{to: 0, from: 1, object: 0, time: 9}, {to: 0, from: 2, object: "
                   "1, time: " +
                   std::to_string(time_of_2) + "}]")
        .state.actions[0]
        .caller;
  };
  EXPECT_EQ(answered("{a: 0, b: 1, weight: 0.1}", 10), 1);
  EXPECT_EQ(answered("{a: 0, b: 2, weight: 0.1}", 8), 2);
  EXPECT_EQ(answered("", 10), 2);
  EXPECT_EQ(answered("", 9), 1);
}

TEST(Responding, HeadsForWhereTheObjectIsNow) {
  EXPECT_EQ(
      Stepped(kCalledDrone + "messages: [{to: 0, from: 1, object: 0, time: 10}]").state.drones[0],
      (Vec2{12, 10}));
}

TEST(Walking, GoesItsFullSpeedInEveryDirectionAlike) {
  Stepped scene(
      "{world: {width: 1e6, height: 1e6}, drones: [{x: 5e5, y: 5e5}], objects: [{x: 0, y: 0}]}", {},
      0);
  std::array<int, 12> in_sector{};
  for (int i = 0; i < 12000; ++i) {
    const Vec2 before = scene.state.drones[0];
    step(scene.world, scene.state);
    const Vec2 move = scene.state.drones[0] - before;
    ASSERT_NEAR(squared_length(move), 25, 1e-6);
    ++in_sector.at(static_cast<std::size_t>((std::atan2(move.y, move.x) + M_PI) / (M_PI / 6)));
  }
  for (const int count : in_sector) EXPECT_NEAR(count, 1000, 120);
}

TEST(Weights, EvaporateAndGainForEachSharedObjectImportantOrNot) {
  const Stepped scene(
      "{drones: [{x: 4, y: 5}, {x: 6, y: 5}, {x: 40, y: 40}], objects: [{x: 5, y: 5}, {x: 5, y: "
      "6}],"
      " pheromones: [{a: 0, b: 1, weight: 2}, {a: 1, b: 2, weight: 4}, {a: 0, b: 2, weight: "
      "1.5e-12}]}",
      {"model.evaporation=0.5", "model.deposit=3"});
  EXPECT_EQ(scene.state.pheromones.weight(1, 0), 7);
  EXPECT_EQ(scene.state.pheromones.weight(1, 2), 2);
  EXPECT_EQ(scene.state.pheromones.weight(0, 2), 0);
}

}  // namespace
}  // namespace dronetwin::test
