#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "studies/schedule/drones.hpp"
#include "studies/schedule/trials.hpp"
#include "studies/sweep/bound.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "studies/whatif/whatif.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

const Pulse kIgnore = [](double /*more*/) {};

TEST(Bound, EqualsTheBestOfEverySchedule) {
  constexpr unsigned kSteps = 10;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    Scenario scenario = bounded_scenario(scene(
        "scene4", {"run.seed=" + std::to_string(seed),
                   "threats={heading_bias: 30, position_error: 5, agent_noise: true}",
                   "run.steps=10", seed == 4 ? "manager.update=clear" : "manager.update=all"}));
    const Bound bound = least_deviations(scenario, kIgnore);
    Bound best{std::vector<double>(kSteps + 1, 1), std::vector<double>(kSteps + 1, 1)};
    for (unsigned schedule = 0; schedule < 1U << kSteps; ++schedule) {
      scenario.changes.clear();
      for_each_bit(std::array{Word{schedule}}, [&](Index tick) {
        scenario.changes.push_back(Change::update_by_hand(tick + 1));
      });
      const Metrics run = run_scenario(scenario);
      for (std::size_t allowed = run.updates; allowed <= kSteps; ++allowed) {
        best.deviation[allowed] = std::min(best.deviation[allowed], run.deviation);
        best.forecast_deviation[allowed] =
            std::min(best.forecast_deviation[allowed], run.forecast_deviation);
      }
    }
    EXPECT_GT(best.deviation[0], 0);
    EXPECT_EQ(bound.deviation, best.deviation);
    EXPECT_EQ(bound.forecast_deviation, best.forecast_deviation);
  }
}

TEST(Bound, LiesBelowEveryRunOfThePapersTwin) {
  for (const char* condition : {"threats=I", "threats=II"}) {
    const Scenario scenario = scene("scene4", {condition, "run.steps=400"});
    const Bound bound = least_deviations(scenario, kIgnore);
    std::vector<Rule> rules;
    for (const Checker* checker : checkers_of_the_whole()) {
      for (const double threshold : checker->thresholds(digital_world(scenario)))
        rules.push_back({checker, threshold});
    }
    for (const Metrics& run : run_each_rule(scenario, rules, kIgnore)) {
      ASSERT_GE(run.deviation, bound.deviation[run.updates]);
      ASSERT_GE(run.forecast_deviation, bound.forecast_deviation[run.updates]);
    }
  }
}

TEST(Bound, JoinsASweepsResultsButNotItsBudget) {
  const Json results = Sandbox().json(
      "dronetwin sweep --scene scene4 --checker state --steps 200 --bound --max-updates 20 --out "
      "out")["results"];
  ASSERT_EQ(results.size(), 2);
  EXPECT_EQ(results[1]["checker"], "bound");
  EXPECT_GT(results[1]["hypervolume"], results[0]["hypervolume"]);
  EXPECT_EQ(results[0]["best"], true);
}

TEST(Schedule, SolvesTheKnownCasesExactly) {
  const Sandbox box;
  const Json even = box.json("dronetwin schedule --trials 10 --p 0.5 --cost 2 --out out");
  const Json skewed = box.json("dronetwin schedule --trials 10 --p 0.3 --cost 1");
  EXPECT_EQ(even["state_independent"]["periods"], Json({3, 7}));
  EXPECT_TRUE(box.has("out/schedule.svg"));
  for (const auto& [policy, costs] :
       std::map<std::string, Vec2>{{"state_independent", {7.75, 5.1}},
                                   {"state_dependent", {5.2568359375, 3.3810828415}},
                                   {"perfect_information", {4.31640625, 2.8347791877}}}) {
    EXPECT_NEAR(even[policy]["cost"].get<double>(), costs.x, 1e-9);
    EXPECT_NEAR(skewed[policy]["cost"].get<double>(), costs.y, 1e-9);
  }
}

TEST(Schedule, GainsFromEachKindOfInformationAndNeverSyncsInVain) {
  const TrialsProblem problem{60, 0.2, 1.5};
  const Hindsight hindsight = solve_with_perfect_information(problem, 1);
  EXPECT_GT(hindsight.sampled_paths, 0);
  EXPECT_LT(hindsight.value.cost + hindsight.ci95, solve_state_dependent(problem).value.cost);
  EXPECT_LT(solve_state_dependent(problem).value.cost, solve_state_independent(problem).value.cost);
  // One trial, whose squared error is 0.64 or 0.04.
  EXPECT_NEAR(solve_state_dependent({1, 0.2, 0.5}).value.cost, 0.2 * 0.5 + 0.8 * 0.04, 1e-15);
  EXPECT_EQ(solve_state_dependent({30, 1, 0}).value.syncs, 0);
  EXPECT_THAT(solve_state_independent({30, 0, 0}).periods, testing::IsEmpty());
}

TEST(Schedule, ScoresTheDronesBestSettingsOnOtherSeeds) {
  Scenario scenario = scene("scene4", {"run.steps=200"});
  const DroneSchedules best = tune_schedules(scenario, 0.2, 1, {});
  scenario.manager.rules = {best.threshold.rule};
  scenario.seed = 2;
  const Metrics run = run_scenario(scenario);
  EXPECT_DOUBLE_EQ(best.threshold.tested.cost.mean(),
                   200 * run.deviation + 0.2 * static_cast<double>(run.updates));
  EXPECT_LT(best.bound.cost.mean(),
            std::min(best.threshold.tested.cost.mean(), best.period.tested.cost.mean()));
  EXPECT_EQ(tune_schedules(scenario, 1000, 1, {}).period.tested.updates.mean(), 0);
}

TEST(WhatIf, AppliesTheBestCandidateAndTheCheckerNoticesALostCommand) {
  const Scenario scenario = scene("scene4", {"threats=none"});
  WhatIfQuestion question{
      .at = 50,
      .horizon = 100,
      .candidates = {{{"range", {&Model::range, 5.0}}}, {{"range", {&Model::range, 15.0}}}}};
  const WhatIfAnswer answer = ask_what_if(scenario, question, {});
  ASSERT_EQ(answer.ranking.size(), 3);
  const RankedCandidate& best = answer.ranking[0];
  EXPECT_EQ(std::get<double>(best.values.at("range").value), 15);
  EXPECT_TRUE(best.gain.clear_of_zero());
  EXPECT_FALSE(answer.command_lost);
  EXPECT_NEAR(answer.aftermath().utility_physical, best.predicted.mean(),
              3 * best.predicted.standard_deviation());
  EXPECT_EQ(answer.if_delivered.updates, 0);

  question.command_loss = 1;
  const WhatIfAnswer lost = ask_what_if(scenario, question, {});
  EXPECT_EQ(lost.aftermath().utility_physical, answer.ranking[1].realised)
      << "as if nothing was changed";
  EXPECT_LE(lost.aftermath().first_update.value_or(99), 3);
}

TEST(WhatIfCommand, CombinesValuesAndRefusesOtherKeys) {
  const Sandbox box;
  const Json summary = box.json(
      "dronetwin whatif scene4 --try team=2,3 --try model.evaporation=0.5,0.9 --seeds 3 --out out");
  EXPECT_EQ(summary["candidates"].size(), 4) << "one of them is the present model";
  EXPECT_EQ(box.json("dronetwin whatif scene4 --try team=2,3 --try model.evaporation=0.5,0.9 "
                     "--seeds 3 --threads 1"),
            summary);
  for (const char* flags : {"--try threats.loss=1", "--try taem=2", "--try team=2 --try team=4",
                            "--try team=0", "--try team=2:3:3", "--out out"})
    EXPECT_EQ(box.run(std::string("dronetwin whatif ") + flags).status, 2) << flags;
}

TEST(Schedule, FindsThePeriodWhateverTheWindow) {
  const Scenario scenario = scene("scene4", {"run.steps=100"});
  EXPECT_EQ(
      tune_schedules(with(scenario, {"manager={window: 5, interval: 7}"}), 0.2, 1, {}).period.rule,
      tune_schedules(scenario, 0.2, 1, {}).period.rule);
}

TEST(ScheduleOfAScene, NeverUpdatesWhereNoUpdateIsWorthItsPrice) {
  const Json summary = Sandbox().json("dronetwin schedule --scene scene4 --cost 1000 --seeds 2");
  EXPECT_EQ(summary["state_dependent"]["syncs"], 0);
}

}  // namespace
}  // namespace dronetwin::test
