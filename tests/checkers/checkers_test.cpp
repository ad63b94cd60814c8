#include <gmock/gmock.h>

#include <cmath>

#include "checkers/common.hpp"
#include "sim/step.hpp"
#include "support/scenes.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

/// Four drones, of which 0 and 1 see object 0. Nobody sees object 1.
class Checkers : public testing::Test {
 protected:
  double distance(std::string_view name) const {
    return distance_between(*find_checker(name), world, real, twin, 7);
  }
  std::uint64_t bytes(std::string_view name) const {
    return find_checker(name)->bytes(world, real);
  }

  Scenario scenario = from_yaml(
      "{drones: [{x: 4, y: 5}, {x: 6, y: 5}, {x: 5, y: 30}, {x: 5, y: 45}], objects: [{x: 5, y: "
      "5}, {x: 40, y: 40}]}");
  World world = physical_world(scenario);
  State real = initial_state(world, scenario.scene);
  State twin = real;
};

TEST_F(Checkers, FindNothingBetweenEqualWorlds) {
  for (const Checker* checker : checkers_of_the_whole())
    EXPECT_EQ(distance(checker->name), checker->name == "periodic" ? 7 : 0) << checker->name;
}

TEST_F(Checkers, KnowledgeCountsEachPairOnce) {
  real.pheromones.set_weight(0, 1, 5);
  twin.pheromones.set_weight(0, 1, 2);
  twin.pheromones.set_weight(2, 3, 4);
  EXPECT_EQ(distance("knowledge"), 5);
  EXPECT_EQ(distance("none"), 0);
  EXPECT_EQ(bytes("knowledge"), 6 * 8);
}

TEST_F(Checkers, StateLeavesOutWhatNoPhysicalDroneSensed) {
  twin.drones.x[2] += 3;
  twin.objects.y[0] += 4;
  twin.objects.x[1] -= 12;
  EXPECT_EQ(distance("state"), 5);
  EXPECT_EQ(distance("state-all"), 13);
  EXPECT_EQ(bytes("state"), 5 * 16);
  EXPECT_EQ(bytes("state-all"), 6 * 16);
}

TEST_F(Checkers, ActionCountsKindsAndActionFineTheirDetails) {
  using enum ActionKind;
  real.actions = {{follow, 0, 0}, {follow, 0, 0}, {respond_and_follow, 0, 0}, {}};
  twin.actions = {
      {follow, 0, 1}, {notify_and_follow, 0, 0}, {respond_and_follow, 1, 0}, {follow, 0, 0}};
  EXPECT_EQ(distance("action"), 0.5);
  EXPECT_DOUBLE_EQ(distance("action-fine"), (1 + 0.5 + 0.2 + 1) / 4);
  EXPECT_EQ(bytes("action"), 4 * 4);
}

TEST_F(Checkers, ActionFineDividesByTheLargerNotifiedSet) {
  real.actions[0] = twin.actions[0] = {ActionKind::notify_and_follow, 0, 0};
  real.messages.post({.time = 1, .from = 0, .to = 2});
  for (const std::uint16_t to : {std::uint16_t{1}, std::uint16_t{2}, std::uint16_t{3}})
    twin.messages.post({.time = 1, .from = 0, .to = to});
  EXPECT_DOUBLE_EQ(distance("action-fine"), 0.5 * (2.0 / 3) / 4);
}

TEST_F(Checkers, GoalAndStimulusFollowWhatWasSensed) {
  twin.drones.set(1, {30, 5});
  sense(world, twin);
  EXPECT_EQ(distance("goal"), 0.5);
  EXPECT_EQ(distance("stimulus"), 0.25);
  EXPECT_EQ(bytes("goal"), 8);
}

TEST_F(Checkers, TimeCountsDronesWhoseMessagesDiffer) {
  real.messages.post({.time = 0, .from = 0, .to = 1});
  twin.messages = real.messages;
  real.messages.post({.time = 1, .object = 0, .from = 0, .to = 2});
  twin.messages.post({.time = 1, .object = 1, .from = 0, .to = 2});
  twin.messages.post({.time = 1, .object = 1, .from = 0, .to = 3});
  EXPECT_EQ(distance("time"), 0.5);
}

TEST_F(Checkers, OfferThePapersThresholds) {
  const std::vector<double> euclidean = find_checker("state")->thresholds(world);
  ASSERT_EQ(euclidean.size(), 50);
  EXPECT_EQ(euclidean.front(), 0.1);
  EXPECT_NEAR(euclidean[1], 0.1 * std::pow(1000, 1.0 / 49), 1e-15);
  EXPECT_EQ(euclidean.back(), 100);
  EXPECT_THAT(find_checker("action")->thresholds(world),
              testing::ElementsAre(0.125, 0.375, 0.625, 0.875));
}

}  // namespace
}  // namespace dronetwin::test
