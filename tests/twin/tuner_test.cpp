#include <gmock/gmock.h>

#include <random>

#include "io/scene/write.hpp"
#include "studies/fronts/hull.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

/// A random scene, fleet, threats, twin and checker, which starts from a threshold of any size.
Scenario random_tuned(std::uint64_t seed, Target::Kind kind, double most) {
  std::mt19937_64 random(seed);
  Scenario scenario = seed % 10 == 0 ? scene("walkers", {"threats=III"})
                                     : with_random_fleet(random_threatened_scenario(seed));
  std::vector<const Checker*> listed = checkers();
  std::erase(listed, find_checker("none"));
  Rule rule{listed[seed % listed.size()], std::pow(10.0, static_cast<double>(random() % 9) - 4)};
  scenario.manager.rules = {rule.with_target(Target{kind, most * std::pow(0.6, random() % 10)})};
  scenario.manager.twin = rule.checker->needs_ensemble ? &kEnsembleTwin : kTwinKinds[random() % 4];
  scenario.manager.members = 3;
  scenario.threats.walk_noise = random() % 2 == 0;
  if (random() % 4 == 0) scenario.threats.hidden["k"] = {&Model::k, 1.0};
  return scenario;
}

TEST(TargetDeviation, HoldsAfterEveryTickUnderAnyCheckerTwinAndThreatButLossAndDelay) {
  int runs_that_needed_the_limit = 0;
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    Scenario scenario = random_tuned(seed, Target::Kind::deviation, 0.05);
    scenario.threats.loss = 0;
    scenario.threats.delay = 0;
    scenario.manager.interval = 1;
    const double target = scenario.manager.rules[0].target_deviation.value();
    Lockstep worlds(scenario);
    for (double sum = 0; worlds.ticks() < 150;) {
      const Tick tick = worlds.tick();
      sum += std::abs(tick.utility_physical - tick.utility_updated);
      ASSERT_LE(sum, target * static_cast<double>(worlds.ticks() + 20)) << scenario_yaml(scenario);
      ASSERT_NEAR(worlds.account().value().spent, sum, 1e-8);
    }
    runs_that_needed_the_limit += worlds.account().value().overruled > 0 ? 1 : 0;
  }
  EXPECT_GT(runs_that_needed_the_limit, 50);
}

TEST(TargetRate, HoldsAfterEveryTickUnderAnyCheckerTwinAndThreat) {
  int runs_that_needed_the_limit = 0;
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    const Scenario scenario = random_tuned(seed, Target::Kind::rate, 0.5);
    const double target = scenario.manager.rules[0].target_rate.value();
    Lockstep worlds(scenario);
    for (double updates = 0; worlds.ticks() < 150;) {
      updates += worlds.tick().updated ? 1 : 0;
      ASSERT_LE(updates, 3 + target * static_cast<double>(worlds.ticks()))
          << scenario_yaml(scenario);
    }
    runs_that_needed_the_limit += worlds.account().value().overruled > 0 ? 1 : 0;
  }
  EXPECT_GT(runs_that_needed_the_limit, 50);
}

TEST(Targets, LeaveEveryOtherDecisionToTheCheckerAndItsThreshold) {
  for (const char* target : {"manager.target_deviation=0.02", "manager.target_rate=0.08"}) {
    Lockstep worlds(scene("scene4", {target}));
    std::uint64_t against_the_checker = 0;
    while (worlds.ticks() < 1000) {
      const bool updated = worlds.tick().updated;
      against_the_checker +=
          updated != (worlds.measurements()[0].sum > worlds.measurements()[0].threshold) ? 1 : 0;
    }
    EXPECT_EQ(against_the_checker, worlds.account().value().overruled);
    EXPECT_LT(4 * against_the_checker, worlds.metrics().updates);
  }
}

TEST(Targets, AreFoundFromAThresholdThatIsFarOffAndAfterALongCalm) {
  for (const char* target : {"manager.target_deviation=0.02", "manager.target_rate=0.08"}) {
    const auto updates = [&](const std::string& edit) {
      Lockstep worlds(scene("scene4", {target, edit, "run.steps=2000"}));
      worlds.run_until(2000);
      EXPECT_GT(worlds.account().value().spent, 0.85 * worlds.account().value().allowance)
          << target << edit;
      EXPECT_LT(4 * worlds.account().value().overruled, worlds.metrics().updates) << target << edit;
      return static_cast<double>(worlds.metrics().updates);
    };
    const double usual = updates("manager.threshold=5");
    EXPECT_NEAR(updates("manager.threshold=1e-9"), usual, 0.3 * usual);
    EXPECT_NEAR(updates("manager.threshold=1e9"), usual, 0.3 * usual);

    Lockstep calm(scene("scene4", {target, "threats=none",
                                   "changes=[{after: 20000, set: {threats.heading_bias: 3}}]"}));
    calm.run_until(20'000);
    EXPECT_EQ(calm.metrics().updates, 0);
    EXPECT_THAT(calm.threshold(0), testing::AllOf(testing::Gt(1e-3), testing::Lt(1e3))) << target;
  }
}

TEST(Targets, CostLittleMoreThanTheBestFixedThresholdOnTheAuthorsScenesAndTheCrowd) {
  SKIP_WITHOUT_REFERENCE_DATA("drones");
  SKIP_WITHOUT_REFERENCE_DATA("tracks");
  constexpr int kSeeds = 3;
  std::array<double, 2> mean_ratio{};
  for (int number = 1; number <= 7; ++number) {
    Scenario scenario =
        scene(number <= 6 ? paper_scene(number)
                          : reference_data("tracks/ucy-students03.txt").value().string(),
              {"threats=I"});
    const auto steps = static_cast<double>(scenario.steps);
    const auto means_of = [&](const std::vector<Rule>& rules) {
      std::vector<Vec2> means(rules.size());
      for (scenario.seed = 1; scenario.seed <= kSeeds; ++scenario.seed) {
        const std::vector<Metrics> runs = run_each_rule(scenario, rules, [](double) {});
        for (std::size_t i = 0; i < rules.size(); ++i) {
          const Vec2 run{runs[i].deviation, static_cast<double>(runs[i].updates)};
          means[i] = means[i] + run * (1.0 / kSeeds);
          if (const auto target = rules[i].target()) {
            EXPECT_GE(rules[i].target_rate ? run.y : run.x * steps, 0.85 * target->allowance(steps))
                << number;
          }
        }
      }
      return means;
    };
    const double free = means_of({{find_checker("none")}})[0].x;
    for (const Checker* checker : {find_checker("regret"), find_checker("knowledge")}) {
      std::vector<Rule> fixed;
      for (const double threshold : checker->thresholds(digital_world(scenario)))
        fixed.push_back({checker, threshold});
      const std::vector<Vec2> hull = lower_hull(means_of(fixed));
      for (const double deviation : {0.1 * free, 0.3 * free}) {
        const std::vector<Vec2> tuned =
            means_of({{.checker = checker, .target_deviation = deviation},
                      {.checker = checker, .target_rate = cost_on(hull, deviation) / steps}});
        for (std::size_t i = 0; i < tuned.size(); ++i)
          mean_ratio[i] += tuned[i].y / cost_on(hull, tuned[i].x) / 28;
      }
    }
  }
  EXPECT_THAT(mean_ratio, testing::Each(testing::Le(1.15)));
}

TEST(TargetDeviation, WaitsForItsAnswerEvenWhenItIsOverItsAllowance) {
  // With a delay of 5, a round trip takes 10 ticks. At the twin a reading of the next tick follows.
  for (const auto& [site, cycle] : {std::pair("twin", 11), {"sender", 10}}) {
    Lockstep worlds(
        scene("scene4", {"threats=III", "manager.checker=state", "manager.target_deviation=0.001",
                         "threats.delay=5", std::string("manager.site=") + site}));
    std::vector<Time> waits;
    for (Time last = 0; worlds.ticks() < 1000;) {
      if (!worlds.tick().updated) continue;
      if (last > 0) waits.push_back(worlds.ticks() - last);
      last = worlds.ticks();
    }
    EXPECT_FALSE(worlds.account().value().is_met());
    EXPECT_EQ(std::ranges::min(waits), cycle) << site;
    EXPECT_GT(std::ranges::count(waits, cycle), 60) << site;
  }
}

TEST(TargetDeviation, ComesNearItsTargetFromWhatReachesItOverALink) {
  for (const char* link : {"threats.delay=2", "threats.loss=0.3", "link.rate=600"}) {
    for (const auto& [site, least] :
         {std::pair("manager.site=twin", 0.85), {"manager.site=sender", 0.7}}) {
      double used = 0;
      for (const char* seed : {"run.seed=11", "run.seed=12", "run.seed=13"}) {
        Lockstep worlds(scene("scene4", {"threats=III", "manager.checker=regret",
                                         "manager.target_deviation=0.045", link, site, seed}));
        worlds.run_until(1000);
        used += worlds.account().value().spent / worlds.account().value().allowance / 3;
      }
      EXPECT_THAT(used, testing::AllOf(testing::Gt(least), testing::Lt(1.03))) << link << site;
    }
  }
}

TEST(TargetRate, KeepsItsPromiseOnAnyLinkAndGetsLostRequestsBack) {
  for (const char* link : {"link={jitter: 4}", "link={rate: 90, header: 28}", "link={burst: 8}"}) {
    for (const char* site : {"manager.site=twin", "manager.site=sender"}) {
      Lockstep worlds(scene("scene4", {"manager.checker=regret", "manager.target_rate=0.03",
                                       "threats.loss=0.4", "threats.delay=1", link, site}));
      worlds.run_until(2000);
      const TargetAccount account = worlds.account().value();
      EXPECT_EQ(account.ticks_over, 0) << link << site;
      // If it paid for lost requests too, it would use about 60%.
      if (std::string_view(link).find("rate") == std::string::npos) {
        EXPECT_GT(account.spent, 0.8 * account.allowance) << link << site;
      }
    }
  }
}

TEST(TargetRate, ThatIsSetWhileOlderUpdatesAreOnTheirWayIsStillUsed) {
  for (int seed = 1; seed <= 8; ++seed) {
    Lockstep worlds(scene(
        "scene4",
        {"threats=III", "threats={delay: 5, loss: 0.3}", "run.seed=" + std::to_string(seed),
         "manager={checker: periodic, threshold: 0}",
         "changes=[{after: 100, set: {manager.checker: regret, manager.target_rate: 0.03}}]"}));
    worlds.run_until(1000);
    EXPECT_THAT(worlds.account().value().spent, testing::AllOf(testing::Gt(20), testing::Le(30)))
        << seed;
  }
}

TEST(TargetDeviation, UnderDelaySendsFewUpdatesWhereItNeedsNone) {
  const auto run = [](const std::string& rule) {
    return run_scenario(scene("scene4", {"manager.checker=regret", "threats.delay=20", rule}));
  };
  ASSERT_LT(run("manager.checker=none").deviation, 0.3);
  EXPECT_LT(run("manager.target_deviation=0.3").updates, 10);
}

TEST(TargetDeviation, DoesNotJumpWhenADelayBegins) {
  const auto worlds_with = [](const std::string& changes) {
    return Lockstep(scene("scene4", {"manager.checker=state", "manager.target_deviation=0.03",
                                     "changes=[{after: 100, update: true}" + changes + "]"}));
  };
  Lockstep prompt = worlds_with("");
  Lockstep late = worlds_with(", {after: 100, set: {threats.delay: 40}}");
  prompt.run_until(101);
  late.run_until(101);
  EXPECT_NEAR(late.threshold(0), prompt.threshold(0), 0.05 * prompt.threshold(0));
}

TEST(TargetDeviation, PaysForReadingTheUtilityUnlessItsCheckerDoes) {
  const auto bytes = [](const std::string& checker, const std::string& target) {
    return run_scenario(scene("scene4",
                              {"manager.checker=" + checker, "manager.target_" + target + "=0.02"}))
        .bytes_compared;
  };
  EXPECT_EQ(bytes("periodic", "deviation"), 8000);
  EXPECT_EQ(bytes("knowledge", "deviation"), 360'000 + 8000);
  EXPECT_EQ(bytes("regret", "deviation"), 8000);
  EXPECT_EQ(bytes("periodic", "rate"), 0);
}

TEST(Targets, CountFromTheTickAtWhichAChangeSetsThem) {
  Lockstep worlds(scene("scene4", {"manager.threshold=80", R"(changes=[
      {after: 100, set: {manager.target_deviation: 0.01}}, {after: 150, set: {manager.checker: state}},
      {after: 200, set: {manager.target_rate: 0.05, manager.target_deviation: none}}, {after: 210, update: true},
      {after: 300, set: {manager.target_rate: none}}])"}));
  worlds.run_until(100);
  const double before = 100 * worlds.metrics().deviation;
  worlds.run_until(199);
  EXPECT_DOUBLE_EQ(worlds.account().value().allowance, 0.01 * (99 + 20));
  EXPECT_NEAR(worlds.account().value().spent, 199 * worlds.metrics().deviation - before, 1e-12);
  EXPECT_EQ(worlds.account().value().ticks_over, 0);
  worlds.run_until(200);
  const std::uint64_t updates = worlds.metrics().updates;
  worlds.run_until(299);
  EXPECT_DOUBLE_EQ(worlds.account().value().allowance, 3 + 0.05 * 99);
  EXPECT_EQ(worlds.account().value().spent, worlds.metrics().updates - updates);
  worlds.run_until(300);
  EXPECT_FALSE(worlds.account());
  EXPECT_EQ(worlds.threshold(0), 80);
}

TEST(Targets, ChargeAnUpdateByHandInTheTickInWhichTheyAreSet) {
  Lockstep worlds(scene("scene4", {"manager.checker=state", "manager.threshold=1e6", R"(changes=[
      {after: 100, set: {manager.target_rate: 0.01}}, {after: 100, update: true}])"}));
  worlds.run_until(101);
  EXPECT_EQ(worlds.account().value().spent, 1);
  EXPECT_EQ(worlds.account().value().since, 100);
}

TEST(Targets, ThatCannotWorkAreRefused) {
  const auto refused = [](const std::string& edit) {
    return refusal([&] { scene("scene4", {"manager.target_rate=0.1", edit}); });
  };
  EXPECT_THAT(refused("manager.target_deviation=0.1"), HasSubstr("expected one target"));
  EXPECT_THAT(refused("changes=[{after: 9, set: {manager.target_deviation: 0.1}}]"),
              HasSubstr("after 9 ticks"));
  EXPECT_THAT(refused("manager.checker=none"), HasSubstr("no threshold to move"));
  EXPECT_THAT(refused("manager.mode=per-drone"), HasSubstr("--manager central"));
  EXPECT_THAT(refused("manager.any=[{checker: goal}, {checker: state}]"),
              HasSubstr("expected one checker"));
  EXPECT_THAT(refused("manager.target_rate=0"), HasSubstr("expected a number from 1e-09 to 1"));
  const Scenario saved = scene("scene4", {"manager.target_rate=0.1", "manager.checker=state"});
  EXPECT_TRUE(from_yaml(scenario_yaml(saved)) == saved && saved.manager.target());
}

}  // namespace
}  // namespace dronetwin::test
