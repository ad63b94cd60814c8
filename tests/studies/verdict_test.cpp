#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "studies/fronts/budget.hpp"
#include "studies/fronts/verdict_views.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

/// Scores runs that are listed by seed, then checker, then threshold. Every checker has the
/// thresholds 1 and 2, and each seed has the free error that `free` gives it.
ScenarioScore scored(const std::vector<std::string>& names, const std::vector<double>& free,
                     const std::vector<RunFigures>& runs) {
  const auto baselines = [](double error) { return Baselines{.free = error}; };
  ScenarioScore score{{.steps = 100}};
  for (const double error : free) score.baselines.add(baselines(error));
  score.baselines = score.baselines.divided_by(static_cast<double>(free.size()));
  for (const std::string& name : names) score.checkers.push_back({name, {{{}, 1}, {{}, 2}}});
  Scorer scorer(score, free.size());
  auto next = runs.begin();
  for (std::size_t seed = 0; seed < free.size(); ++seed)
    scorer.add_seed(seed, baselines(free[seed]), [&] { return *next++; });
  return std::move(scorer).finish();
}

RunFigures run_with(double updates, double error, double bytes = 0) {
  return {updates, error, bytes};
}

std::vector<Verdict> verdicts_on(ScenarioScore score) {
  Findings findings;
  findings.add({"", {std::move(score)}}, "a problem", "");
  return findings.verdicts;
}

TEST(Score, PairsCheckersBySeedAndAveragesThresholds) {
  const ScenarioScore score =
      scored({"a", "b"}, {0.25, 0.75},
             {run_with(50, 0), run_with(0, 0.25), run_with(75, 0), run_with(80, 0.5),
              run_with(30, 0), run_with(10, 0.25), run_with(50, 0.25), run_with(80, 0.5)});
  const CheckerScore& first = score.checkers[0];
  EXPECT_DOUBLE_EQ(first.pooled_hypervolume, 0.85);
  EXPECT_DOUBLE_EQ(first.seed_hypervolume.mean(), (0.75 + 0.8) / 2);
  EXPECT_DOUBLE_EQ(first.lead[1].mean(), (0.5 + 0.55) / 2);
  EXPECT_EQ(first.at_target[kUpdates].setting.value().updates, 40);
  // The target 0.05 lies a fifth of the way from (0, 40) to (0.25, 5).
  EXPECT_DOUBLE_EQ(first.at_target[kUpdates].cost.value(), 33);
  EXPECT_FALSE(score.checkers[1].at_target[kUpdates].cost);
  EXPECT_EQ(Budget{.deviation = 0.3}.best({score}, 0).value().threshold, 2);
  EXPECT_EQ(Budget{.error = 0.2}.best({score}, 0).value().threshold, 1);
  EXPECT_EQ(Budget{.updates = 99}.best({score}, 0).value().threshold, 1);
  EXPECT_EQ((Budget{.deviation = 0.2, .updates = 30}.winner({score})), std::nullopt);
}

TEST(Verdict, RanksByTheInterpolatedCostAndNamesARealThreshold) {
  std::vector<RunFigures> runs;
  for (const double seed : {0, 1, 2}) {
    // At the target 0.1, the first needs 20 + seed updates, and the second 25 + seed * seed.
    runs.insert(runs.end(), {run_with(40 + seed, 0, 6000), run_with(seed, 0.2, 5000),
                             run_with(25 + seed * seed, 0.1, 1100 + seed), run_with(0, 1)});
  }
  const std::vector<Verdict> verdicts = verdicts_on(scored({"coarse", "lucky"}, {1, 1, 1}, runs));
  // The leads are 5, 5 and 7: their mean is 5.67, and Student's margin is 4.303 * 2/3.
  EXPECT_THAT(
      headline(verdicts, kUpdates),
      HasSubstr(
          "coarse, with 21.0 ± 2.5 updates at the target. Its lead of 5.7 ± 2.9 over lucky is "
          "clear of the noise. Its threshold 1 is within the target, with 41.0 updates"));
  EXPECT_THAT(headline(verdicts, kBytes), HasSubstr("lucky, with 1.1 kB"));
  const Json best = verdicts_json(verdicts)[0]["by_updates"];
  EXPECT_EQ(std::tuple(best["threshold"], best["updates"], best["runner_up"], best["clear"]),
            std::tuple(1, 41, "lucky", true));
}

TEST(Verdict, IsNotClearWhileAnyRivalMayBeCheaper) {
  std::vector<RunFigures> runs;
  for (const double erratic : {0, 10, 80}) {
    for (const double updates : {10.0, 12 + erratic / 1000, erratic})
      runs.insert(runs.end(), {run_with(updates, 0.1), run_with(0, 1)});
  }
  const std::vector<Verdict> verdicts = verdicts_on(scored({"a", "b", "c"}, {1, 1, 1}, runs));
  EXPECT_THAT(headline(verdicts, kUpdates),
              HasSubstr("over b holds, but its lead over c may be noise"));
  EXPECT_EQ(verdicts_json(verdicts)[0]["by_updates"]["clear"], false);
}

/// The target is 0.1, at which the first checker needs 30 updates. Its rival has these two runs.
std::vector<Verdict> against_thirty(const RunFigures& low, const RunFigures& high) {
  std::vector<RunFigures> runs;
  for (int seed = 0; seed < 3; ++seed)
    runs.insert(runs.end(), {run_with(60, 0), run_with(0, 0.2), low, high});
  return verdicts_on(scored({"a", "b"}, {1, 1, 1}, runs));
}

TEST(Verdict, IsNotSettledWhileARivalHasNoThresholdsOnBothSidesOfTheTarget) {
  const auto undecided = [](const RunFigures& low, const RunFigures& high) {
    const Json best = verdicts_json(against_thirty(low, high))[0]["by_updates"];
    EXPECT_EQ(best["checker"], "a");
    EXPECT_FALSE(best["clear"] == true && !best["undecided"].is_null());
    return best["undecided"] == "b";
  };
  // Along their edges, these rivals would come to the target with 20, 40, 11 and 50 updates.
  EXPECT_TRUE(undecided(run_with(80, 0), run_with(50, 0.05)));
  EXPECT_FALSE(undecided(run_with(60, 0), run_with(50, 0.05)));
  EXPECT_TRUE(undecided(run_with(10, 0.11), run_with(0, 0.21)));
  EXPECT_FALSE(undecided(run_with(25, 0.2), run_with(0, 0.3)));

  // A threshold beyond the target is no help if it costs more than one within it.
  EXPECT_TRUE(undecided(run_with(50, 0.05), run_with(60, 0.11)));

  const std::vector<Verdict> cut_short = against_thirty(run_with(80, 0), run_with(50, 0.05));
  EXPECT_THAT(headline(cut_short, kUpdates), HasSubstr("a higher one could be cheaper"));
  EXPECT_EQ(verdict_table(cut_short).at(2).at(1), "at most 50.0");
  EXPECT_THAT(headline(against_thirty(run_with(10, 0.11), run_with(0, 0.21)), kUpdates),
              HasSubstr("b misses the target, but could be cheaper"));
}

TEST(Verdict, FindsNoEvidenceInRunsThatAreAllTheSame) {
  const std::vector<Verdict> verdicts = against_thirty(run_with(90, 0), run_with(10, 0.2));
  const Json best = verdicts_json(verdicts)[0]["by_updates"];
  EXPECT_DOUBLE_EQ(best["lead"].get<double>(), 20);
  EXPECT_EQ(std::tuple(best["clear"], best["lead_ci95"]), std::tuple(false, nullptr));
  EXPECT_THAT(headline(verdicts, kUpdates), HasSubstr("the seed changes neither cost"));
  Estimate same;
  for (int seed = 0; seed < 5; ++seed) same.add(0.1);
  EXPECT_FALSE(same.clear_of_zero());
}

TEST(TargetLine, GivesAFinerGridOnlyTheHeadStartThatTheBendExplains) {
  // Both fronts are 100 / error. The chord from 0.5 to 2 passes the error 1 at 150.
  const TargetLine fine = line_through({{0.5, 200}, {0.8, 125}, {1, 100}, {2, 50}}, {}, 1);
  const TargetLine coarse = line_through({{0.5, 200}, {2, 50}}, {}, 1);
  EXPECT_NEAR(fine.cost, 100, 1e-9);
  EXPECT_NEAR(coarse.cost, 150, 1e-9);
  EXPECT_NEAR(fine.head_start_over(coarse), 1.1 * 50, 1e-9);
  EXPECT_EQ(coarse.head_start_over(fine), 0);
  EXPECT_EQ(coarse.head_start_over(coarse), 0);
}

TEST(TargetLine, CostsNothingWhereAThresholdWithoutUpdatesIsWithinTheTarget) {
  const MeanPoints means{{0.1, 4}, {0.14, 1}, {0.17, 0.6}, {0.18, 0}};
  const std::vector<MeanPoints> replicates{{{0.1, 5}, {0.14, 0.5}, {0.17, 1}, {0.18, 0}},
                                           {{0.1, 3}, {0.14, 1.5}, {0.17, 0.2}, {0.18, 0}}};
  const TargetLine line = line_through(means, replicates, 0.2);
  EXPECT_EQ(line.cost, 0);
  EXPECT_EQ(line.cost_in(replicates[0], 0.2), 0);
}

TEST(Verdict, NamesNoOtherMeasureThatHasNoWinner) {
  const auto caveats_if_the_other_error_is = [](double error) {
    ScenarioScore other = scored(
        {"a", "b"}, {1}, {run_with(9, 1), run_with(0, 1), run_with(20, error), run_with(0, 1)});
    other.judging.title = "other error";
    Findings findings;
    findings.add({"",
                  {scored({"a", "b"}, {1},
                          {run_with(9, 0), run_with(0, 1), run_with(20, 0), run_with(0, 1)}),
                   other}},
                 "", "");
    return caveats(findings.verdicts);
  };
  EXPECT_THAT(caveats_if_the_other_error_is(0),
              testing::ElementsAre(HasSubstr("By the other error, b needs")));
  EXPECT_THAT(caveats_if_the_other_error_is(0.5), testing::IsEmpty());
}

TEST(Verdict, SaysThatItCountsOnlyTheFirstScenarios) {
  const ScenarioScore score = scored({"a"}, {1}, {run_with(9, 0), run_with(0, 1)});
  Findings findings;
  for (std::size_t i = 0; i <= kMostVerdicts; ++i)
    findings.add({"", {score}}, std::to_string(i), "");
  EXPECT_THAT(headline(findings.verdicts, kUpdates),
              HasSubstr("5000 of the first 5,000 scenarios"));
}

TEST(Verdict, RanksNothingWhereUpdatesDoNotHelp) {
  const Sandbox box;
  const std::string sweep =
      "dronetwin sweep --scene scene4 --condition III --measure ahead --horizon 100 "
      "--steps 200 --checker periodic --thresholds 9,500 --out out";
  const Json summary = box.json(sweep);
  ASSERT_GT(summary["results"][0]["least_error"], summary["results"][0]["free_error"]);
  EXPECT_TRUE(summary["cheapest"][0]["by_updates"].is_null());
  EXPECT_THAT(box.run(sweep).out, HasSubstr("There is no target"));
}

TEST(Verdict, SaysWhatFlattersTheWinner) {
  const Sandbox box;
  const auto said = [&](const std::string& flags) {
    std::string text = box.run("dronetwin sweep --scene scene4 --force --out out " + flags).out;
    std::ranges::replace(text, '\n', ' ');
    return text;
  };
  EXPECT_THAT(said("--checker goal,state"),
              testing::AllOf(testing::StartsWith("Cheapest by updates: goal"),
                             HasSubstr("By the forecast deviation, state needs the fewest"),
                             HasSubstr("goal reads the utility"), HasSubstr("--condition III")));
  const std::string page = box.read("out/report.html");
  EXPECT_LT(page.find("Cheapest by updates"), page.find("verdict.svg"));
  EXPECT_LT(page.find("verdict.svg"), page.find("<table>"));
  EXPECT_EQ(page.find("<td><b>"), page.find("<td>goal</td>") + std::string("<td>goal</td>").size());

  EXPECT_THAT(said("--checker goal,state --condition III --measure position --steps 200"),
              testing::AllOf(HasSubstr("state reads the drones' positions"),
                             testing::Not(HasSubstr("goal reads")),
                             testing::Not(HasSubstr("shares random draws"))));
  EXPECT_THAT(said("--checker periodic --measure ahead --twin hold --steps 200"),
              HasSubstr("does not beat assuming that nothing changes"));
}

TEST(Verdict, DoubtsALeadOverAFewThresholdsUnlessThereAreNoOthers) {
  const Sandbox box;
  const std::string sweep =
      "dronetwin sweep --scene scene2 --condition II --steps 300 --seeds 20 --force --out out ";
  const auto verdict = [&](const std::string& command) {
    return box.json(command)["cheapest"][0]["by_updates"];
  };
  const Json complete = verdict(sweep + "--checker regret,goal");
  EXPECT_EQ(std::tuple(complete["runner_up"], complete["clear"]), std::tuple("goal", true));
  EXPECT_EQ(verdict("dronetwin fronts out/runs.csv")["clear"], true);
  box.run("cut -d, -f1-14 out/runs.csv > plain.csv");
  EXPECT_EQ(verdict("dronetwin fronts plain.csv")["undecided"], "goal");
}

TEST(Verdict, IsGivenForScenariosThatTheReportDoesNotShow) {
  const Json summary = Sandbox().json(
      "dronetwin sweep --steps 5 --seeds 1 --thresholds 1 --set model.k=1,2,3,4,5 "
      "--set model.range=1,2,3,4,5,6,7,8,9,10 --out out");
  EXPECT_EQ(summary["cheapest"].size(), 50);
}

}  // namespace
}  // namespace dronetwin::test
