// Two checkers with one true front must come out even, however many thresholds each is given.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <boost/random/normal_distribution.hpp>

#include <cmath>
#include <cstdlib>
#include <random>

#include "base/arithmetic.hpp"
#include "studies/fronts/hull.hpp"
#include "studies/fronts/verdict.hpp"

namespace dronetwin::test {
namespace {

constexpr std::uint64_t kSeedsOfATable = 10;
constexpr int kTables = 1500;

/// Every shape costs 100 at the target, which is an error of 1.
struct Shape {
  const char* name;
  double (*cost)(double error);
  double lowest;  ///< The thresholds give errors from here to `highest`.
  double highest;
  bool in_log;
};
constexpr std::array kShapes{
    Shape{"straight", [](double error) { return 145 - 45 * error; }, 0.5, 1.5, false},
    Shape{"exponential", [](double error) { return 100 * std::exp(1 - error); }, 0.5, 2, true},
    Shape{"hyperbola", [](double error) { return 100 / error; }, 0.5, 1.5, false},
    Shape{"wide hyperbola", [](double error) { return 100 / error; }, 0.15, 2.1, true}};

using Grids = std::array<std::size_t, 2>;
constexpr auto kGrids = std::to_array<Grids>(
    {{5, 50}, {3, 100}, {2, 30}, {4, 7}, {5, 5}, {15, 15}, {15, 100}, {50, 50}});

/// The runs of one checker, by seed and then by threshold, with 5% noise on both figures.
using NoisyRuns = std::vector<std::vector<RunFigures>>;

NoisyRuns noisy_runs(const Shape& shape, std::size_t thresholds, double share_of_cost,
                     std::mt19937_64& random) {
  boost::random::normal_distribution<> noise(1, 0.05);
  const std::vector<double> errors = spaced(shape.lowest, shape.highest, thresholds, shape.in_log);
  NoisyRuns runs(kSeedsOfATable);
  for (std::vector<RunFigures>& of_seed : runs) {
    for (const double error : errors)
      of_seed.push_back({share_of_cost * shape.cost(error) * noise(random), error * noise(random)});
  }
  return runs;
}

/// Gives 1 if the first checker is clearly cheaper, -1 if the second is, and 0 otherwise.
int clear_winner(const std::array<NoisyRuns, 2>& runs) {
  ScenarioScore score{{.steps = 1000, .fixed_target = 1, .has_bytes = false}, {.free = 10}};
  for (const NoisyRuns& own : runs)
    score.checkers.push_back({"", std::vector<ThresholdMean>(own.front().size())});
  Scorer scorer(score, kSeedsOfATable);
  for (std::size_t seed = 0; seed < kSeedsOfATable; ++seed) {
    std::vector<RunFigures> both = runs[0][seed];
    both.insert(both.end(), runs[1][seed].begin(), runs[1][seed].end());
    scorer.add_seed(seed, score.baselines, [next = both.begin()]() mutable { return *next++; });
  }
  Findings findings;
  findings.add({"", {std::move(scorer).finish()}}, "", "");
  const Ranking order = findings.verdicts[0].ranking(kUpdates);
  if (!order.is_clear()) return 0;
  return order.front().rival == findings.verdicts[0].rivals.data() ? 1 : -1;
}

/// Does the same by the plain method, which reads each cost from the hull of the means.
int clear_winner_by_hulls(const std::array<NoisyRuns, 2>& runs) {
  const auto lead_without = [&](std::size_t left_out) {
    std::array<double, 2> costs{};
    for (std::size_t checker = 0; checker < 2; ++checker) {
      std::vector<Vec2> means(runs[checker].front().size());
      const double share = 1.0 / (left_out < kSeedsOfATable ? kSeedsOfATable - 1 : kSeedsOfATable);
      for (std::size_t seed = 0; seed < kSeedsOfATable; ++seed) {
        for (std::size_t i = 0; seed != left_out && i < means.size(); ++i)
          means[i] =
              means[i] + Vec2{runs[checker][seed][i].error, runs[checker][seed][i].updates} * share;
      }
      costs[checker] = cost_on(lower_hull(means), 1);
    }
    return costs[1] - costs[0];
  };
  std::vector<double> leads(kSeedsOfATable);
  for (std::size_t seed = 0; seed < kSeedsOfATable; ++seed) leads[seed] = lead_without(seed);
  const double lead = lead_without(kSeedsOfATable);
  return std::abs(lead) <= jackknife_ci95(leads) ? 0 : lead > 0 ? 1 : -1;
}

struct Shares {
  double by_lines = 0;
  double by_hulls = 0;
};

/// Finds how often a lead is called clear. If there is a true one, only that counts, and each grid
/// has it in half of the tables.
Shares shares_called_clear(const Shape& shape, Grids grids, double true_lead) {
  std::mt19937_64 random(grids[0] + 1000 * grids[1] + 1'000'000);
  const auto counts = [&](int winner) {
    return (true_lead > 0 ? winner > 0 : winner != 0) ? 1 : 0;
  };
  Shares shares;
  for (int table = 0; table < kTables; ++table, std::swap(grids[0], grids[1])) {
    const std::array runs{noisy_runs(shape, grids[0], 1 - true_lead, random),
                          noisy_runs(shape, grids[1], 1, random)};
    shares.by_lines += counts(clear_winner(runs)) * 100.0 / kTables;
    shares.by_hulls += counts(clear_winner_by_hulls(runs)) * 100.0 / kTables;
  }
  fmt::print("{}, {} against {} thresholds: {:.1f}%, and {:.1f}% by hulls\n", shape.name, grids[0],
             grids[1], shares.by_lines, shares.by_hulls);
  return shares;
}

TEST(Calibration, OfALeadThatIsNoneWhereOneGridIsNarrow) {
  const auto steep = [](double error) { return 100 / (error * error); };
  const Shape narrow{"narrow", steep, 0.95, 1.05, false};
  const Shape wide{"wide", steep, 0.5, 2, true};
  std::mt19937_64 random(1);
  for (const auto& [few, others] : {Grids{2, 2}, {10, 2}, {2, 4}, {10, 30}}) {
    int clear = 0;
    for (int table = 0; table < kTables; ++table)
      clear += std::abs(
          clear_winner({noisy_runs(narrow, few, 1, random), noisy_runs(wide, others, 1, random)}));
    EXPECT_LE(100.0 * clear / kTables, 7) << few << " against " << others;
  }
}

TEST(Calibration, OfALeadThatIsNone) {
  for (const Shape& shape : kShapes) {
    for (const Grids& grids : kGrids) EXPECT_LE(shares_called_clear(shape, grids, 0).by_lines, 7);
  }
  // The tables are of a kind that misleads the plain method.
  EXPECT_GT(shares_called_clear(kShapes[0], {3, 100}, 0).by_hulls, 30);
}

// Between a few thresholds of a bent front, a small true lead cannot be told from a false one.
// The hulls call both clear, so they are beaten case by case only where that does not arise.
TEST(Calibration, OfATrueLeadOfFivePercent) {
  Shares mean;
  for (const Shape& shape : kShapes) {
    for (const Grids& grids : kGrids) {
      const Shares shares = shares_called_clear(shape, grids, 0.05);
      if (&shape == kShapes.data() || grids[0] >= 15) {
        EXPECT_GT(shares.by_lines, shares.by_hulls);
      }
      mean.by_lines += shares.by_lines / (kShapes.size() * kGrids.size());
      mean.by_hulls += shares.by_hulls / (kShapes.size() * kGrids.size());
    }
  }
  fmt::print("in all: {:.1f}%, and {:.1f}% by hulls\n", mean.by_lines, mean.by_hulls);
  EXPECT_GT(mean.by_lines, mean.by_hulls);
}

}  // namespace
}  // namespace dronetwin::test
