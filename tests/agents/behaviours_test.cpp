#include <gmock/gmock.h>

#include <cmath>

#include "agents/behaviour.hpp"
#include "sim/step.hpp"
#include "support/scenes.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

using testing::ElementsAre;

/// Steps a scene whose objects are parked, and all important.
State after_steps(const std::string& model, const std::string& rest, int steps = 1) {
  const Scenario scenario = from_yaml("model: {object_speed: 0, unimportant_for: 0, " + model +
                                      "}\nthreats: none\n" + rest);
  const World world = physical_world(scenario);
  State state = initial_state(world, scenario.scene);
  for (int i = 0; i < steps; ++i) step(world, state);
  return state;
}

std::vector<int> called_by(const State& state, Index drone) {
  std::vector<int> helpers;
  for (const Message& message : state.messages.sent_by(drone, state.time))
    helpers.push_back(message.to);
  return helpers;
}

// Drones 0 and 1 see the object. The others stand 15, 20 and 30 from drone 0.
constexpr const char* kLine =
    "objects: [{x: 5, y: 10}]\n"
    "drones: [{x: 10, y: 10}, {x: 12, y: 10}, {x: 40, y: 10}, {x: 25, y: 10}, {x: 30, y: 10}]\n";

TEST(Behaviours, CallThoseWhomTheirRuleNamesWithinTheRadio) {
  EXPECT_THAT(called_by(after_steps("behaviour: broadcast", kLine), 0), ElementsAre(2, 3, 4));
  EXPECT_THAT(called_by(after_steps("behaviour: broadcast, radio: 20", kLine), 0),
              ElementsAre(3, 4));
  EXPECT_THAT(called_by(after_steps("behaviour: broadcast, team: 2", kLine), 0), ElementsAre());
  EXPECT_THAT(called_by(after_steps("behaviour: nearest", kLine), 0), ElementsAre(3));
  EXPECT_THAT(called_by(after_steps("behaviour: solo", kLine), 0), ElementsAre());
  const std::string linked =
      std::string(kLine) + "pheromones: [{a: 0, b: 2, weight: 2}, {a: 0, b: 3, weight: 1}]";
  EXPECT_THAT(called_by(after_steps("radio: none", linked), 0), ElementsAre(2, 3));
  EXPECT_THAT(called_by(after_steps("radio: 20", linked), 0), ElementsAre(3));
  EXPECT_EQ(after_steps("radio: 14", linked).actions[0].kind, ActionKind::follow);
}

TEST(Behaviours, SmoothCallsWithTheChanceThatItsLinksGive) {
  constexpr int kSeeds = 2000;
  const std::string linked =
      std::string(kLine) + "pheromones: [{a: 0, b: 2, weight: 3}, {a: 0, b: 3, weight: 1}]\n";
  Scenario scenario = from_yaml("model: {behaviour: smooth}\n" + linked);
  std::array<double, 5> share{};
  for (scenario.seed = 0; scenario.seed < kSeeds; ++scenario.seed) {
    const World world = physical_world(scenario);
    State state = initial_state(world, scenario.scene);
    step(world, state);
    for (const int helper : called_by(state, 0)) share[helper] += 1.0 / kSeeds;
  }
  EXPECT_THAT(share, testing::Pointwise(testing::DoubleNear(0.035), {0.0, 0.0, 1.0, 0.5, 0.25}));
}

TEST(Behaviours, BroadcastAnswersTheNearestObjectAndThenTheNewestCall) {
  const State state = after_steps("behaviour: broadcast", R"(time: 5
objects: [{x: 0, y: 0}, {x: 30, y: 50}]
drones: [{x: 50, y: 50}, {x: 1, y: 1}, {x: 2, y: 2}, {x: 3, y: 3}]
messages: [{to: 0, from: 1, object: 0, time: 5}, {to: 0, from: 2, object: 1, time: 3}, {to: 0, from: 3, object: 1, time: 4}]
)");
  EXPECT_EQ(state.actions[0], (Action{ActionKind::respond_and_follow, 3, 1}));
  EXPECT_EQ(state.drones[0], (Vec2{48, 50}));
}

TEST(Behaviours, AssignFindsTheShortestPlanWhereAGreedyOneIsLonger) {
  // Drone 0 is nearest to object 0, but the total is 6 + 12 if it leaves that to drone 1, and else
  // 4 + 22.
  const std::string scene =
      "objects: [{x: 20, y: 10}, {x: 30, y: 10}]\n"
      "drones: [{x: 24, y: 10}, {x: 8, y: 10}, {x: 25, y: 49}, {x: 21, y: 10, behaviour: still}]\n";
  const State state = after_steps("behaviour: assign, k: 1", scene);
  EXPECT_THAT(state.actions,
              ElementsAre(Action{ActionKind::follow, 0, 1}, Action{ActionKind::approach, 0, 0},
                          Action{}, Action{ActionKind::stay}));
  EXPECT_EQ(state.drones[0], (Vec2{25, 10}));
  EXPECT_EQ(state.drones[1], (Vec2{10, 10}));
  EXPECT_EQ(state.drones[3], (Vec2{21, 10}));
  // Out of touch, drone 0 plans alone, and drone 1 knows of no target.
  const State alone = after_steps("behaviour: assign, k: 1, radio: 15", scene);
  EXPECT_EQ(alone.actions[0].object, 0);
  EXPECT_EQ(alone.actions[1], Action{});
}

TEST(Behaviours, PatrolKeepsItsDirectionUntilItWouldLeaveTheWorld) {
  const std::string scene = "objects: [{x: 0, y: 0}]\ndrones: [{x: 30, y: 30, memory: [0.6, 0.8]}]";
  const State at_the_edge = after_steps("behaviour: patrol", scene, 5);
  EXPECT_EQ(at_the_edge.drones[0], (Vec2{45, 50}));
  EXPECT_THAT(at_the_edge.memories.of(0), ElementsAre(0.6, 0.8));
  const State turned = after_steps("behaviour: patrol", scene, 6);
  EXPECT_NE(turned.memories.of(0)[0], 0.6);
  EXPECT_NEAR(std::hypot(turned.memories.of(0)[0], turned.memories.of(0)[1]), 1, 1e-15);
}

// The test of the docs' table of settings lists the built-in ones, so this runs in a process of its
// own.
void use_an_added_behaviour() {
  register_behaviour({.name = "dash",
                      .help = "",
                      .decide =
                          [](Drone& drone) {
                            return move_by(Vec2{3, 4} * ++drone.memory()[0]);
                          },
                      .memory = 1});
  const State state =
      after_steps("behaviour: dash", "objects: [{x: 0, y: 0}]\ndrones: [{x: 10, y: 10}]", 2);
  // The second move is cut to the speed of the walk.
  const bool is_right = state.drones[0] == Vec2{16, 18} && state.actions[0].move == Vec2{3, 4} &&
                        state.memories.of(0)[0] == 2;
  std::_Exit(is_right ? 0 : 1);
}

TEST(Behaviours, AnAddedOneRunsAndABadOneIsRefused) {
  EXPECT_EXIT(use_an_added_behaviour(), testing::ExitedWithCode(0), "");
  const auto decide = [](Drone& /*drone*/) { return stay(); };
  for (const Behaviour& bad : {Behaviour{"solo", "", decide},
                               {"none", "", decide},
                               {"My own", "", decide},
                               {"idle", ""},
                               {"vast", "", decide, kLargestMemory + 1}})
    EXPECT_THROW(register_behaviour(bad), std::invalid_argument) << bad.name;
}

// Each drone calls the last one and then looks ahead in another world, which must not undo that.
void step_a_world_inside_a_behaviour() {
  register_behaviour({.name = "planner", .help = "", .decide = [](Drone& drone) {
                        if (drone.targets().empty()) return stay();
                        drone.call(4);
                        const SeenObject target = drone.targets().front();
                        after_steps("behaviour: solo", kLine);
                        return follow(target);
                      }});
  const State state = after_steps("behaviour: planner", kLine);
  std::_Exit(called_by(state, 0) == std::vector{4} && called_by(state, 1) == std::vector{4} ? 0
                                                                                            : 1);
}

TEST(Behaviours, MayStepAWorldOfTheirOwn) {
  EXPECT_EXIT(step_a_world_inside_a_behaviour(), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace dronetwin::test
