#include <gmock/gmock.h>

#include "gui/model/explain.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST(Inspector, SaysWhyADroneActs) {
  Lockstep worlds(from_yaml(
      "{drones: [{id: 4, x: 5, y: 5}, {id: 7, x: 40, y: 40}], objects: [{id: 2, x: 6, y: 5}]}"));
  const auto account = [&](Index drone) { return explain_in_both_worlds(worlds, drone)[0]; };
  worlds.tick();
  EXPECT_EQ(
      account(0).action,
      "Follows object 2, seen by 1, and calls 7: it wants 3, and chooses by its strongest links.");
  EXPECT_EQ(account(0).senses, "2★");
  EXPECT_THAT(account(1).action, HasSubstr("Explores"));
  worlds.tick();
  EXPECT_THAT(account(1).action, HasSubstr("Answers drone 4"));
  EXPECT_EQ(account(1).messages, "4 about 2 (age 0), 4 about 2 (age 1)");
}

TEST(Inspector, ExplainsADroneOnlyByTheBehaviourThatMadeItsAction) {
  Lockstep worlds(
      from_yaml("{threats: {hidden: {behaviour: solo}}, manager: {checker: none}, changes: "
                "[{after: 2, set: {threats.hidden.behaviour: still}}], "
                "drones: [{x: 5, y: 5}, {x: 40, y: 40}], objects: [{x: 6, y: 5}]}"));
  worlds.tick();
  const auto [real, twin] = explain_in_both_worlds(worlds, 0);
  EXPECT_EQ(real.behaviour + " " + twin.behaviour, "solo pheromone");
  EXPECT_EQ(real.action, "Follows object 0, seen by 1: that is the nearest important one.");
  EXPECT_THAT(twin.action, HasSubstr("strongest links"));
  worlds.update_now();
  EXPECT_EQ(explain_in_both_worlds(worlds, 0)[1].action,
            "Follows object 0, seen by 1, as the last update reported.");
  worlds.tick();
  EXPECT_EQ(explain_in_both_worlds(worlds, 0)[0].action, "Follows object 0, seen by 1.");
  worlds.tick();
  EXPECT_EQ(explain_in_both_worlds(worlds, 0)[0].action, "Stays: it is a fixed camera.");
}

TEST(Inspector, ClaimsNoActionThatAnUpdateDidNotHold) {
  Lockstep worlds(scene("scene4", {"manager.twin=hold", "manager.checker=priority"}));
  worlds.run_until(20);
  EXPECT_EQ(explain_in_both_worlds(worlds, 0)[1].action, "The last update did not say.");
}

}  // namespace
}  // namespace dronetwin::test
