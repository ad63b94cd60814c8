#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "learning/kalman_learner.hpp"
#include "studies/run/history.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

void tell(KalmanLearner& learner, Time time, Vec2 position, bool seen = true,
          Vec2 heading = {0, 1}) {
  learner.measure(time, std::array{Measurement{0, position, heading, 1, seen}});
}

TEST(KalmanLearner, FitsAVelocityBetweenTwoSightingsAndMirrorsItAtABounce) {
  KalmanLearner learner({50, 50}, 1);
  tell(learner, 1, {2.05, 10});
  EXPECT_EQ(learner.filter(0).velocity(), (Vec2{0, 1}));
  tell(learner, 11, {1.05, 20});
  EXPECT_NEAR(learner.filter(0).velocity().x, -0.1, 1e-6);
  tell(learner, 31, {1.05, 40});  // it turned at 0.05
  EXPECT_NEAR(learner.filter(0).velocity().x, 0.1, 1e-6);
  EXPECT_EQ(learner.noise().seen, 0);
}

TEST(KalmanLearner, KeepsItsOwnEstimateOverAGuess) {
  KalmanLearner learner({50, 50}, 1);
  for (const Time time : {1, 6, 11})
    tell(learner, time, {20 + 0.1 * static_cast<double>(time), static_cast<double>(time)});
  tell(learner, 21, {25, 18}, false);
  EXPECT_NEAR(learner.filter(0).position().x, 22.1, 1e-3);
  EXPECT_NEAR(learner.filter(0).position().y, 21, 1e-3);
}

TEST(LearningTwin, KnowsNothingWithoutUpdates) {
  for (const char* cut_off : {"manager.checker=none", "threats.loss=1"}) {
    const Scenario scenario = scene("scene4", {"threats=II", cut_off});
    const Metrics replica = run_scenario(scenario);
    Metrics learning = run_scenario(with(scenario, {"manager.twin=learning"}));
    learning.bytes_sent = replica.bytes_sent;  // Its lost updates are larger.
    EXPECT_EQ(learning, replica);
  }
}

TEST(LearningTwin, StaysIdenticalWithoutAThreat) {
  Lockstep worlds(with(random_scenario(5, 9, 50),
                       {"threats=none", "manager.twin=learning", "manager.checker=periodic"}));
  worlds.run_until(500);
  EXPECT_TRUE(worlds.physical() == worlds.digital());
}

TEST(LearningTwin, FindsAnyBiasAtAnyHeadingAndSpeedAndAgainAfterItChanges) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    Lockstep worlds(with(random_scenario(seed, 10, 45),
                         {"threats.position_error=5", "manager={twin: learning, checker: periodic}",
                          "changes=[{after: 600, set: {threats.heading_bias: 15}}]"}));
    for (const Time ticks : {599, 1300}) {
      worlds.run_until(ticks);
      const BiasEstimate bias = bias_estimate(worlds);
      EXPECT_LT(bias.error, 0.15 * bias.truth + 0.05) << "seed " << seed << " at " << ticks;
    }
  }
}

/// The learning twin's mean `updates_at_10pct` as a share of the paper's twin's.
double share_of_updates(const std::string& flags) {
  std::map<std::string, double> updates;
  const Json summary = Sandbox().json("dronetwin sweep learning --out out " + flags);
  for (const Json& result : summary["results"])
    updates[result["twin"]] += result["updates_at_10pct"].get<double>();
  return updates["learning"] / updates["replica"];
}

TEST(AuthorsScenes, NeedFarFewerUpdatesWithALearningTwin) {
  SKIP_WITHOUT_REFERENCE_DATA("drones");
  EXPECT_LE(share_of_updates("--condition II" + paper_scene_flags()), 0.1);
  EXPECT_LE(share_of_updates("--condition I" + paper_scene_flags()), 0.85);
}

TEST(LearningTwin, IsNoWorseWithNoiseOrWithoutABias) {
  for (const char* setting : {"sensor_noise=0.1", "sensor_noise=0.5", "heading_bias=0"}) {
    EXPECT_LE(share_of_updates(
                  std::string("--scene scene6 --seeds 4 --condition I --set threats.") + setting),
              1)
        << setting;
  }
}

TEST(ATwinThatLearns, IsChargedForTheActionsAndSightingsThatItReads) {
  // One drone follows the object, and the other walks out of its sight.
  const Scenario scenario = from_yaml(
      "drones: [{x: 10, y: 10}, {x: 45, y: 45}]\nobjects: [{x: 12, y: 10, heading: 0}]\n"
      "model: {team: 1}\nmanager: {checker: periodic, threshold: 0}\nrun: {steps: 1}");
  const std::uint64_t of_the_paper = 2 * 16 + 24 + 8;
  EXPECT_EQ(run_scenario(scenario).bytes_sent, of_the_paper);
  // There are two kinds of action and one object of an action, and two counts and one sighting.
  for (const char* twin : {"manager.twin=learning", "manager.twin=ensemble"})
    EXPECT_EQ(run_scenario(with(scenario, {twin})).bytes_sent, of_the_paper + 4 * 6);
}

}  // namespace
}  // namespace dronetwin::test
