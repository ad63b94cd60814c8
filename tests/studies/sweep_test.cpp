#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "checkers/common.hpp"
#include "io/scene/settings.hpp"
#include "studies/sweep/answers.hpp"
#include "studies/sweep/score.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "studies/sweep/update_study.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::ElementsAre;

Front front_of(std::initializer_list<Tradeoff> points) {
  Front front;
  for (const Tradeoff& point : points) front.add(point);
  return front;
}

TEST(ParetoFront, DropsTiesDuplicatesAndWhatIsBeaten) {
  const Front front = front_of(
      {{50, 0.3}, {50, 0.1, 7}, {50, 0.1, 8}, {60, 0.1}, {20, 0.4}, {30, 0.3}, {10, 0.3}, {90, 0}});
  EXPECT_THAT(front.points(),
              ElementsAre(Tradeoff{10, 0.3}, Tradeoff{50, 0.1, 7}, Tradeoff{90, 0}));
}

TEST(Hypervolume, IsTheAreaOfAStaircase) {
  // The corners are (0.75, 0.1), (0.25, 0.5) and (0, 0.9).
  EXPECT_DOUBLE_EQ(front_of({{10, 0.3}, {50, 0.1}, {50, 0.1}, {90, 0}}).hypervolume({0.4, 100}),
                   0.25 * 0.9 + 0.5 * 0.5 + 0.25 * 0.1);
}

TEST(Hypervolume, IgnoresPointsOnOrBeyondTheReference) {
  EXPECT_EQ(front_of({{0, 0.6}, {5, 0.4}, {100, 0}}).hypervolume({0.4, 100}), 0);
  EXPECT_EQ(front_of({{0, 0.6}, {50, 0.2}}).hypervolume({0.4, 100}), 0.25);
  EXPECT_EQ(Front().hypervolume({0.4, 100}), 0);
}

TEST(Hypervolume, WithAFreeDeviationOfZeroCountsOnlyPerfectRuns) {
  EXPECT_EQ(front_of({{0, 0}}).hypervolume({0, 100}), 1);
  EXPECT_EQ(front_of({{0, 0.1}, {25, 0}}).hypervolume({0, 100}), 0.75);
}

TEST(Estimate, HasStudentsInterval) {
  Estimate estimate;
  estimate.add(1);
  EXPECT_FALSE(estimate.ci95());
  for (const double value : {2, 3, 4, 5}) estimate.add(value);
  EXPECT_EQ(estimate.mean(), 3);
  EXPECT_NEAR(estimate.ci95().value_or(0), 2.776445 * 0.707107, 1e-5);
  EXPECT_TRUE(estimate.clear_of_zero());
}

TEST(Score, PairsCheckersBySeedAndAveragesThresholds) {
  const Plan plan({.make = [](std::uint64_t) { return scene("pair", {"run.steps=100"}); }},
                  {{find_checker("knowledge"), {1, 2}}, {find_checker("state"), {1}}}, {2});
  const auto result = [](std::uint64_t updates, double deviation, double free) {
    return SweptRun{{updates, deviation, 0.5}, free};
  };
  const std::vector runs{result(50, 0, 0.25), result(0, 0.25, 0.25),  result(75, 0, 0.25),
                         result(30, 0, 0.75), result(10, 0.25, 0.75), result(50, 0.25, 0.75)};
  const auto reader = [next = runs.begin()]() mutable { return *next++; };
  const ScenarioScore score = score_scenario(plan, 0, reader, reader);
  const Standing& knowledge = score.checkers[0].by[kDeviation];
  EXPECT_EQ(score.reference.free_deviation, 0.5);
  EXPECT_DOUBLE_EQ(knowledge.hypervolume, 0.85);
  EXPECT_DOUBLE_EQ(knowledge.seed_hypervolume.mean(), (0.75 + 0.8) / 2);
  EXPECT_DOUBLE_EQ(knowledge.lead[1].mean(), (0.5 + 0.55) / 2);
  EXPECT_EQ(knowledge.at_10pct.value().updates, 40);
  EXPECT_FALSE(score.checkers[1].by[kDeviation].at_10pct);
  EXPECT_EQ(score.checkers[0].by[kForecast].hypervolume, 0);
  EXPECT_EQ(Budget{.deviation = 0.3}.best(score.checkers[0].means).value().threshold, 2);
  EXPECT_EQ(Budget{.updates = 99}.best(score.checkers[0].means).value().threshold, 1);
  EXPECT_EQ((Budget{.deviation = 0.2, .updates = 30}.winner(score)), nullptr);
}

TEST(Score, NamesTheCheapestByUpdatesAndByBytes) {
  const Plan plan({.make = [](std::uint64_t) { return scene("pair", {"run.steps=100"}); }},
                  {{find_checker("knowledge"), {1, 2}}, {find_checker("periodic"), {1}}}, {3});
  std::vector<SweptRun> runs;
  for (const std::uint64_t seed : {0, 1, 2}) {
    runs.push_back({{10 + seed, 0.01, 0.15, 0, 0, 5000, 1000}, 1});
    runs.push_back({{5, 0.11, 0.19, 0, 0, 5000, 500}, 1});
    runs.push_back({{11 + seed * seed, 0.09, 0.3, 0, 0, 0, 1100 + seed}, 1});
  }
  const auto reader = [next = runs.begin()]() mutable { return *next++; };
  TitledScore titled{"", score_scenario(plan, 0, reader, reader)};
  add_seed_costs(plan, reader, titled.score);
  EXPECT_EQ(titled.score.checkers[0].fewest_bytes.value().bytes_total(), 6000);
  EXPECT_EQ(titled.score.checkers[0].forecast_at_20pct.value().updates, 5);
  EXPECT_EQ(Budget{.bytes = 5600}.winner(titled.score)->name, "periodic");
  EXPECT_THAT(
      answer_lines(find_answers(std::array{titled})),
      ElementsAre(testing::HasSubstr("knowledge above 1, with 11.0 updates. Its lead of 1.7 ± 2.9 "
                                     "over periodic may be noise"),
                  testing::AllOf(testing::HasSubstr("periodic above 1, with 1.1 kB"),
                                 testing::HasSubstr("over knowledge is clear of the noise"))));
}

TEST(Answers, AreFoundAmongTheScenariosThatAreNotShownToo) {
  const Json summary = Sandbox().json(
      "dronetwin sweep --scene scene4 --steps 100 --checker periodic --seeds 2 --thresholds 0,4 "
      "--interval $(seq -s, 60 -1 13),1 --out o");
  EXPECT_FALSE(summary["cheapest"][0]["by_updates"].is_null());
}

TEST(SharedRuns, EqualTheSameRunsDoneAlone) {
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    Scenario scenario = random_threatened_scenario(seed);
    if (seed % 3 == 0) scenario = with(scenario, {"threats.loss=0", "threats.delay=0"});
    if (seed % 5 == 0)
      scenario =
          with(scenario, {seed % 2 == 0 ? "manager.twin=learning" : "manager.mode=per-drone"});
    if (seed % 29 == 0) scenario = with(scenario, {"manager={twin: ensemble, members: 4}"});
    std::vector<Rule> rules;
    for (const Checker* checker : checkers()) {
      for (const double times : {0.0, 0.5, 2.0, 1.0, 1.0})
        rules.push_back({checker, checker->threshold * times});
    }
    for (const double threshold : spaced(0.1, 30, 70, true))
      rules.push_back({find_checker("state"), threshold});
    const std::vector<Metrics> shared = run_each_rule(scenario, rules, [](double) {});
    for (std::size_t i = 0; i < rules.size(); ++i) {
      scenario.manager.rules = {rules[i]};
      ASSERT_EQ(shared[i], run_scenario(scenario))
          << "seed " << seed << ", " << rules[i].checker->name << " at " << rules[i].limit();
    }
  }
}

/// Every value of a flag or a choice, and two numbers other than the present one.
std::vector<std::string> values_to_try(const Setting& row, const Scenario& scenario) {
  std::vector<std::string> values;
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
