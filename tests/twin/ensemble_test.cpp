#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/scene/write.hpp"
#include "support/expect.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

bool same_twin(const Lockstep& a, const Lockstep& b) {
  return a.digital() == b.digital() &&
         std::ranges::equal(a.twin().ensemble.members(), b.twin().ensemble.members());
}

TEST(Regret, AddsUpTheGapsSinceTheLastUpdate) {
  for (const char* twin : {"manager.twin=replica", "manager.twin=ensemble"}) {
    Lockstep worlds(scene("scene4", {"manager.checker=regret", twin}));
    double sum = 0;
    while (worlds.ticks() < 300) {
      const Tick tick = worlds.tick();
      sum += std::abs(tick.utility_physical - tick.utility_digital);
      ASSERT_NEAR(worlds.measurements()[0].distance, sum, 1e-12);
      ASSERT_EQ(tick.updated, sum > 0.3 + 1e-9);
      if (tick.updated) sum = 0;
    }
    EXPECT_GT(worlds.metrics().updates, 5);
    EXPECT_EQ(worlds.metrics().bytes_compared, 8 * 300);
  }
}

TEST(Ensemble, GivesTheMedianTheBandAndTheDoubtOfItsMembers) {
  Lockstep worlds(
      scene("scene4", {"manager={twin: ensemble, members: 21, checker: doubt, threshold: 1}"}));
  double doubt = 0;
  while (worlds.ticks() < 200) {
    std::vector<double> sorted;
    const Tick tick = worlds.tick([&](const Lockstep& now) {
      sorted = {utility(now.digital())};
      for (const State& member : now.twin().ensemble.members()) sorted.push_back(utility(member));
    });
    ASSERT_EQ(sorted.size(), 21);
    std::ranges::sort(sorted);
    ASSERT_EQ(std::tuple(tick.band_low, tick.utility_digital, tick.band_high),
              std::tuple(sorted[1], sorted[10], sorted[19]));
    for (const double member : sorted) doubt += std::abs(member - sorted[10]) / 21;
    ASSERT_NEAR(worlds.measurements()[0].distance, doubt, 1e-9);
    if (tick.updated) doubt = 0;
  }
  EXPECT_GT(worlds.metrics().updates, 1);
}

// Until an update, physical worlds that differ in every way must leave the twin the same.
TEST(Ensemble, IsToldNoThreatAndDoubtReadsNothing) {
  const Scenario quiet =
      scene("scene4", {"threats=none", "manager={twin: ensemble, checker: doubt, threshold: 3}"});
  Lockstep one(quiet);
  Lockstep other(
      with(quiet, {"threats={heading_bias: 20, hidden: {team: 5, walk_speed: 2}, delay: 4}",
                   "manager.site=sender"}));
  for (bool updated = false; !updated;) {
    ASSERT_TRUE(same_twin(one, other)) << one.ticks();
    updated = one.tick().updated;
    ASSERT_EQ(other.tick().updated, updated);
    ASSERT_EQ(one.measurements()[0].distance, other.measurements()[0].distance);
    ASSERT_LT(one.ticks(), 1000);
  }
  EXPECT_FALSE(one.physical() == other.physical());
  EXPECT_EQ(other.metrics().bytes_compared, 0);
}

TEST(Ensemble, FindsOutWhichOfItsDrawsPredict) {
  for (const bool choices : {false, true}) {
    for (const bool walk : {false, true}) {
      Lockstep worlds(scene(
          "scene4", {fmt::format("threats={{position_error: 5, agent_noise: {}, walk_noise: {}}}",
                                 choices, walk),
                     "manager={twin: ensemble, members: 3, checker: periodic}"}));
      worlds.run_until(600);
      EXPECT_NEAR(worlds.twin().ensemble.trust().choices(), choices ? 0 : 1, 0.05);
      EXPECT_NEAR(worlds.twin().ensemble.trust().walk(), walk ? 0 : 1, 0.05);
    }
  }
}

TEST(Ensemble, IsPerfectWithoutAThreatAndHasTheLearningTwinFirst) {
  for (const char* checker :
       {"manager.checker=none", "manager.checker=doubt", "manager.checker=periodic"})
    EXPECT_EQ(run_scenario(scene("scene4", {"threats=none", "manager.twin=ensemble", checker}))
                  .forecast_deviation,
              0)
        << checker;
  Lockstep many(scene("scene5", {"manager.twin=ensemble"}));
  Lockstep single(scene("scene5", {"manager.twin=learning"}));
  many.run_until(300);
  single.run_until(300);
  EXPECT_TRUE(many.digital() == single.digital());
}

TEST(Ensemble, RewindsExactly) {
  for (const char* name : {"scene4", "walkers"}) {
    Lockstep worlds(
        scene(name, {"threats={heading_bias: 3, agent_noise: true, delay: 2, sensor_noise: 0.1}",
                     "manager={twin: ensemble, members: 8, checker: doubt}"}));
    worlds.run_until(70);
    Lockstep rewound = worlds;
    worlds.run_until(200);
    rewound.run_until(200);
    EXPECT_TRUE(same_twin(worlds, rewound));
    EXPECT_EQ(worlds.metrics(), rewound.metrics());
    EXPECT_GT(worlds.metrics().updates, 3);
  }
}

TEST(Ensemble, HasANarrowBandThatHoldsThePhysicalUtility) {
  for (const auto& [name, threats] : {std::pair("scene4", "threats=I"),
                                      {"scene5", "threats.walk_noise=true"},
                                      {"walkers", "threats=none"}}) {
    Lockstep worlds(scene(name, {threats, "manager={twin: ensemble, checker: periodic}"}));
    std::vector<double> utilities;
    double held = 0;
    double widths = 0;
    while (worlds.ticks() < worlds.script().steps) {
      const Tick tick = worlds.tick();
      const double real = utilities.emplace_back(tick.utility_physical);
      held += tick.band_low <= real && real <= tick.band_high ? 1 : 0;
      widths += tick.band_high - tick.band_low;
    }
    const auto ticks = static_cast<double>(worlds.ticks());
    EXPECT_EQ(worlds.band_coverage(), held / ticks) << name;
    EXPECT_GT(held / ticks, 0.8) << name;
    // A wide band holds anything. This one must beat the fixed band that holds nine ticks in ten.
    std::ranges::sort(utilities);
    const std::size_t tail = utilities.size() / 20;
    EXPECT_LT(widths / ticks, utilities[utilities.size() - 1 - tail] - utilities[tail]) << name;
  }
}

TEST(Ensemble, HasMembersThatInventArrivalsOnARecording) {
  Lockstep worlds(scene("walkers", {"manager={twin: ensemble, checker: periodic, threshold: 19}"}));
  worlds.run_until(119);
  const auto has_stranger = [](const State& member) {
    return !member.roster.keys.empty() && member.roster.keys.back() > kLargestTrackId;
  };
  EXPECT_GT(std::ranges::count_if(worlds.twin().ensemble.members(), has_stranger), 15);
  EXPECT_FALSE(has_stranger(worlds.digital()));
}

TEST(WalkNoise, ChangesOnlyTheTwin) {
  const Metrics shared = run_scenario(scene("scene4", {"threats=none"}));
  const Metrics own = run_scenario(scene("scene4", {"threats=none", "threats.walk_noise=true"}));
  EXPECT_EQ(own.utility_physical, shared.utility_physical);
  EXPECT_EQ(shared.updates, 0);
  EXPECT_GT(own.updates, 5);
}

TEST(NewParts, WorkUnderManagersPerDroneOrAreRefusedByName) {
  const Sandbox box;
  EXPECT_GT(
      box.json("dronetwin run --manager per-drone --checker regret --set threats.walk_noise=true")
          ["updates"],
      0);
  EXPECT_GT(box.json("dronetwin run --manager per-drone --twin ensemble --steps 50")["updates"], 0);
  for (const std::string command :
       {"run --checker doubt", "run --checker doubt --manager per-drone",
        "sweep --checker doubt --out a"})
    EXPECT_THAT(box.run("dronetwin " + command).err, testing::HasSubstr("found doubt")) << command;
}

TEST(Ensemble, ResumesASweepExactly) {
  const Sandbox box;
  const std::string command =
      "dronetwin sweep --twin ensemble --checker regret,doubt --thresholds 0.1,0.5 --seeds 2 "
      "--steps 200 --out out";
  box.json(command);
  const auto whole = box.files("out");
  expect_resumes(box, "out", 3);
  EXPECT_TRUE(box.files("out") == whole);
}

TEST(Doubt, IsNotAboveAThresholdThatItEquals) {
  // Five members and twenty objects give sums in hundredths, which are inexact in binary.
  Lockstep worlds(scene(
      "scene4",
      {"threats=III", "manager={twin: ensemble, members: 5, checker: doubt, threshold: 0.3}"}));
  int ties = 0;
  while (worlds.ticks() < 2000) {
    const bool updated = worlds.tick().updated;
    const double hundredths = std::round(100 * worlds.measurements()[0].distance);
    ASSERT_EQ(updated, hundredths > 30);
    ties += hundredths == 30 ? 1 : 0;
  }
  EXPECT_GT(ties, 10);
}

}  // namespace
}  // namespace dronetwin::test
