#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <random>

#include "base/arithmetic.hpp"
#include "checkers/common.hpp"
#include "io/scene/settings.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "studies/sweep/update_study.hpp"
#include "support/links.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::ElementsAre;

TEST(Answers, AreFoundAmongTheScenariosThatAreNotShownToo) {
  const Json summary = Sandbox().json(
      "dronetwin sweep --scene scene4 --steps 100 --checker periodic --seeds 2 --thresholds 0,4 "
      "--interval $(seq -s, 60 -1 13),1 --out o");
  EXPECT_FALSE(summary["cheapest"][0]["by_updates"].is_null());
}

/// Gives the scenario a random site and link.
Scenario with_random_link(Scenario scenario) {
  std::mt19937_64 random(scenario.seed);
  draw_link(scenario, random, 1500);
  scenario.manager.site = random() % 2 == 0 ? ManagerSite::twin : ManagerSite::sender;
  return scenario;
}

void expect_rows_equal_single_runs(Scenario scenario, const std::vector<Rule>& rules) {
  const std::vector<Metrics> shared = run_each_rule(scenario, rules, [](double) {});
  for (std::size_t i = 0; i < rules.size(); ++i) {
    scenario.manager.rules = {rules[i]};
    ASSERT_EQ(shared[i], run_scenario(scenario))
        << "seed " << scenario.seed << ", " << rules[i].checker->name << " at " << rules[i].limit();
  }
}

TEST(SharedRuns, EqualTheSameRunsDoneAloneOnAnyLink) {
  for (std::uint64_t seed = 101; seed <= 220; ++seed) {
    Scenario scenario = with_random_link(random_threatened_scenario(seed));
    scenario.measure = measures()[seed / 4 % 4];
    std::vector<Rule> rules;
    for (const char* name : {"knowledge", "state", "time", "regret", "periodic", "none"}) {
      for (const double times : {0.0, 0.5, 2.0})
        rules.push_back({find_checker(name), find_checker(name)->threshold * times});
    }
    for (const char* name : {"regret", "periodic"}) {
      for (const Target::Kind kind : kTargetKinds) {
        for (const double value : {0.05, 0.1})
          rules.push_back(Rule{find_checker(name)}.with_target(Target{kind, value}));
      }
    }
    ASSERT_NO_FATAL_FAILURE(expect_rows_equal_single_runs(scenario, rules));
  }
}

TEST(SharedRuns, EqualTheSameRunsDoneAlone) {
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    Scenario scenario = random_threatened_scenario(seed);
    if (seed % 3 == 0) scenario = with(scenario, {"threats.loss=0", "threats.delay=0"});
    if (seed % 3 == 1) scenario = with_random_link(scenario);
    if (seed % 5 == 0)
      scenario =
          with(scenario, {seed % 2 == 0 ? "manager.twin=learning" : "manager.mode=per-drone"});
    if (seed % 29 == 0) scenario = with(scenario, {"manager={twin: ensemble, members: 4}"});
    if (seed % 31 == 0) scenario.manager.twin = &kHoldTwin;
    if (seed % 7 < 2) scenario = with_random_fleet(scenario);
    if (seed % 7 == 2) scenario = with(scenario, {"model.behaviour=patrol"});
    scenario.measure = measures()[seed % 4];
    scenario.horizon = static_cast<Time>(1 + seed % 7);
    std::vector<Rule> rules;
    for (const Checker* checker :
         (scenario.manager.is_per_drone() || scenario.manager.window > 1 ? checkers_of_the_whole()
                                                                         : checkers())) {
      for (const double times : {0.0, 0.5, 2.0, 1.0, 1.0})
        rules.push_back({checker, checker->threshold * times});
    }
    for (const double threshold : spaced(0.1, 30, 70, true))
      rules.push_back({find_checker("state"), threshold});
    ASSERT_NO_FATAL_FAILURE(expect_rows_equal_single_runs(scenario, rules));
  }
}

TEST(SharedRuns, EqualTheSameRunsDoneAloneWhateverPacketsHold) {
  for (std::uint64_t seed = 301; seed <= 360; ++seed) {
    Scenario scenario = with_any_packets(random_world(seed));
    if (seed % 5 < 3) make_the_link_ideal(scenario);
    scenario.steps = 50;
    scenario.measure = measures()[seed / 4 % 4];
    const ManagerSettings& manager = scenario.manager;
    std::vector<Rule> rules;
    for (const char* name :
         {"priority", "knowledge", "dead-reckoning", "state-all", "regret", "periodic"}) {
      const Checker* checker = find_checker(name);
      if (checker->chooses_records() && (manager.is_per_drone() || manager.window > 1)) continue;
      for (const double times : {0.5, 0.6, 3.0})
        rules.push_back({checker, checker->threshold * times});
      if (manager.is_per_drone()) continue;
      for (const Target target : {Target{Target::Kind::bytes, 10},
                                  {Target::Kind::bytes, 300},
                                  {Target::Kind::deviation, 0.03}})
        rules.push_back(Rule{checker}.with_target(target));
    }
    ASSERT_NO_FATAL_FAILURE(expect_rows_equal_single_runs(scenario, rules));
  }
}

/// Every value of a flag or a choice, and two numbers other than the present one.
std::vector<std::string> values_to_try(const Setting& row, const Scenario& scenario) {
  std::vector<std::string> values;
  if (row.kind == Setting::Kind::trace) return {"{milliseconds: 1 2 700}", "{milliseconds: 450}"};
  if (row.kind != Setting::Kind::number) {
    for (const std::string_view name : row.choices()) values.emplace_back(name);
    return values;
  }
  const SettingValue present = row.access.get(scenario);
  const double from = is_set(present) ? std::get<double>(present) : 0;
  for (const double value : {from + 2, from + 7, from / 2 + 0.1, from / 3 + 0.4}) {
    if (row.bounds.contains(value) && values.size() < 2) values.push_back(exact(value));
  }
  return values;
}

TEST(SharedRuns, EqualSingleRunsUnderEverySetting) {
  const std::vector<Rule> rules{{find_checker("knowledge"), 2},
                                {find_checker("knowledge"), 9},
                                {find_checker("state"), 4},
                                {find_checker("periodic"), 6}};
  std::array<int, 2> by_shortcut{};
  for (const char* condition : {"threats=I", "threats=II"}) {
    const Scenario base = scene("scene4", {condition, "run.steps=150"});
    for (const Setting& row : settings()) {
      const std::vector<std::string> values = values_to_try(row, base);
      ASSERT_GE(values.size(), 2) << row.key;
      for (const std::string& value : values) {
        if (value == "doubt")
          continue;  // it needs the ensemble, and these runs have their own checkers
        Scenario scenario = with(base, {row.key + "=" + value});
        ++by_shortcut[update_forgets_the_past(scenario) ? 1 : 0];
        const std::vector<Metrics> swept = run_each_rule(scenario, rules, [](double) {});
        for (std::size_t i = 0; i < rules.size(); ++i) {
          scenario.manager.rules = {rules[i]};
          ASSERT_EQ(swept[i], run_scenario(scenario)) << row.key << "=" << value;
        }
      }
    }
  }
  EXPECT_THAT(by_shortcut, testing::Each(testing::Gt(0)));
}

TEST(UpdateStudy, FindsOnlyClearingHarmfulWithoutAThreat) {
  const std::array deviations =
      UpdateTrials({.scored = 200}, scene("scene5", {"threats=none"}), [](double) {}).from(100);
  EXPECT_THAT(deviations, ElementsAre(0, 0, testing::Gt(0)));
}

TEST(Batches, AreDeliveredInOrderUpToAFailure) {
  std::vector<std::uint64_t> delivered;
  const auto work = [&](Batch batch) -> Delivery {
    if (batch.first == 17) throw std::runtime_error("no");
    return [&delivered, batch] { delivered.push_back(batch.first); };
  };
  EXPECT_THROW(for_each_batch(
                   {2, 100}, [](std::uint64_t) { return 5; }, work),
               std::runtime_error);
  EXPECT_THAT(delivered, ElementsAre(2, 7, 12));
}

}  // namespace
}  // namespace dronetwin::test
