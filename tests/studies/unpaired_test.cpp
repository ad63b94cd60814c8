#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <random>

#include "studies/fronts/study.hpp"

namespace dronetwin::test {
namespace {

/// Both checkers have the same front, so the true lead is 0. A `seed_of` gets the places of the
/// checker, the threshold and the repeat, and its seed moves all runs that share it.
std::string table_of_equals(std::mt19937& random,
                            const std::function<int(int, int, int)>& seed_of) {
  std::normal_distribution<double> noise;
  std::map<int, double> luck;
  std::string text = "checker,threshold,seed,updates,error\n";
  for (int checker = 0; checker < 3; ++checker) {
    for (int place = 0; place < (checker == 0 ? 1 : 4); ++place) {
      for (int repeat = 0; repeat < 3 + 3 * checker; ++repeat) {
        const int seed = seed_of(checker, place, repeat);
        const double world = luck.try_emplace(seed, 1 + 0.05 * noise(random)).first->second;
        const double threshold = 1 << place;
        const double spread = checker == 1 ? 0.06 : 0.02;
        text += checker == 0 ? fmt::format("none,,{},0,{}\n", seed, 10 * (1 + 0.02 * noise(random)))
                             : fmt::format("c{},{},{},{},{}\n", checker, threshold, seed,
                                           100 / threshold * world * (1 + spread * noise(random)),
                                           0.35 * threshold * (1 + spread * noise(random)));
      }
    }
  }
  return text;
}

TEST(UnpairedRuns, GiveIntervalsThatCoverTheTrueLead) {
  constexpr int kTables = 400;
  const std::array<std::function<int(int, int, int)>, 3> designs{
      [](int checker, int place, int repeat) { return 1000 * checker + 100 * place + repeat; },
      [](int checker, int /*place*/, int repeat) { return 1000 * checker + repeat; },
      [](int checker, int /*place*/, int repeat) { return 2 * checker + repeat; }};
  std::mt19937 random(1);
  for (const auto& seed_of : designs) {
    int covered = 0;
    int covered_volume = 0;
    for (int i = 0; i < kTables; ++i) {
      Notes notes;
      const FrontsRequest request{
          .table = read_runs(Source{"runs.csv", table_of_equals(random, seed_of)}, {}, notes)};
      const Findings findings = run_study(request, {}).findings;
      ASSERT_FALSE(findings.verdicts[0].judging.is_paired);
      const Placing second = findings.verdicts[0].ranking(kUpdates).at(1);
      covered += second.behind <= second.ci95.value() ? 1 : 0;
      const Estimate& lead = findings.scores[0].chosen().checkers[1].lead[2];
      covered_volume += std::abs(lead.mean()) <= lead.ci95().value() ? 1 : 0;
    }
    for (const int count : {covered, covered_volume})
      EXPECT_THAT(count, testing::AllOf(testing::Ge(0.915 * kTables), testing::Le(0.99 * kTables)));
  }
}

TEST(UnpairedRuns, GiveNoIntervalWhereEachThresholdRanOnce) {
  Notes notes;
  const FrontsRequest request{.table =
                                  read_runs(Source{"runs.csv",
                                                   "checker,threshold,updates,error\na,1.1,60,0."
                                                   "5\na,2.3,20,1.5\nb,0.9,90,0.5\nb,3.1,30,1.5\n"},
                                            {.target = 1}, notes)};
  const Findings findings = run_study(request, {}).findings;
  const Ranking order = findings.verdicts[0].ranking(kUpdates);
  EXPECT_DOUBLE_EQ(order.at(1).behind, 20);
  EXPECT_FALSE(order[1].ci95 || order[0].at->ci95() || order.is_clear());
}

}  // namespace
}  // namespace dronetwin::test
