// A 95% interval from five seeds should hold what many seeds give nearly as often as it says.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <random>

#include "studies/fronts/verdict.hpp"
#include "studies/sweep/scoring.hpp"
#include "studies/sweep/update_study.hpp"
#include "studies/whatif/whatif.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

constexpr std::size_t kManySeeds = 150;
constexpr std::size_t kFewSeeds = 5;
using SeedList = std::vector<std::size_t>;

/// Counts how often each kind of interval held the truth.
class Calibration {
 public:
  /// An interval that could not be given counts as a miss.
  void add(const std::string& kind, double estimate, std::optional<double> margin, double truth) {
    ++counts_[kind].second;
    counts_[kind].first += margin && std::abs(estimate - truth) <= *margin ? 1 : 0;
  }
  void add(const std::string& kind, const Estimate& few, const Estimate& many) {
    add(kind, few.mean(), few.ci95(), many.mean());
  }

  /// One that always holds would be too wide to be of use.
  void expect_honest(std::size_t kinds) const {
    EXPECT_EQ(counts_.size(), kinds);
    for (const auto& [kind, count] : counts_) {
      const double share = static_cast<double>(count.first) / count.second;
      fmt::print("{}: {} of {}, {:.1f}%\n", kind, count.first, count.second, 100 * share);
      EXPECT_GE(share, 0.9) << kind;
      EXPECT_LT(share, 0.995) << kind;
    }
  }

 private:
  std::map<std::string, std::pair<int, int>> counts_;
};

SeedList all_seeds() {
  SeedList seeds(kManySeeds);
  std::iota(seeds.begin(), seeds.end(), 0);
  return seeds;
}

/// Cuts the seeds into blocks, in five different orders.
std::vector<SeedList> blocks_of_seeds() {
  std::vector<SeedList> blocks;
  std::mt19937_64 random(1);
  SeedList seeds = all_seeds();
  for (int order = 0; order < 5; ++order, std::ranges::shuffle(seeds, random)) {
    for (auto first = seeds.begin(); first != seeds.end(); first += kFewSeeds)
      blocks.emplace_back(first, first + kFewSeeds);
  }
  return blocks;
}

/// The runs of a sweep on many seeds, any of which can be scored as a sweep of their own.
class ManyRuns {
 public:
  ManyRuns(const Scenario& scenario, const std::vector<const char*>& names)
      : set_{.make = [scenario](std::uint64_t) { return scenario; }}, runs_(kManySeeds) {
    for (const char* name : names) checkers_.push_back({find_checker(name)});
    const Plan plan(set_, checkers_, {kManySeeds});
    const std::uint64_t length = plan.runs_per_seed(0);
    for_each_in_parallel(kManySeeds, [&](std::size_t seed) {
      runs_[seed] = plan.run({seed * length, length}, [](double) {});
    });
  }

  ScenarioScore score(const SeedList& seeds) const {
    const auto reader = [&, length = runs_[0].size(), row = std::size_t{0}]() mutable {
      const std::size_t now = row++;
      return runs_[seeds[now / length]][now % length];
    };
    return score_scenario(Plan(set_, checkers_, {seeds.size()}), 0, reader, reader).front();
  }

 private:
  ScenarioSet set_;
  std::vector<CheckerAxis> checkers_;
  std::vector<std::vector<SweptRun>> runs_;
};

void add_intervals(const ScenarioScore& few, const ScenarioScore& many, Calibration& calibration) {
  Findings findings;
  findings.add({"", {few}}, "", "");
  for (const Cost cost : kCosts) {
    const Ranking order = findings.verdicts[0].ranking(cost);
    const auto true_cost = [&](std::size_t place) {
      const auto checker =
          std::ranges::find(many.checkers, order.at(place).rival->checker, &CheckerScore::name);
      return checker->at_target[cost].cost.value();
    };
    calibration.add(fmt::format("lead by {}", kCostNames[cost]), order.at(1).behind, order[1].ci95,
                    true_cost(1) - true_cost(0));
    calibration.add("cost", *order[0].at->cost, jackknife_ci95(order[0].at->replicates),
                    true_cost(0));
  }
  for (std::size_t i = 0; i < few.checkers.size(); ++i) {
    const CheckerScore& own = few.checkers[i];
    const CheckerScore& truth = many.checkers[i];
    calibration.add("hypervolume", own.seed_hypervolume, truth.seed_hypervolume);
    if (i > 0) calibration.add("lead in hypervolume", own.lead[0], truth.lead[0]);
    for (std::size_t threshold = 0; threshold < few.checkers[i].means.size(); ++threshold) {
      const ThresholdMean& mean = few.checkers[i].means[threshold];
      const ThresholdMean& true_mean = many.checkers[i].means[threshold];
      const double free = few.baselines.free;
      const double share = true_mean.error / many.baselines.free;
      // A smaller error is mostly 0 with a rare miss, and its band is too thin to see.
      if (share > 0.01)
        calibration.add("band of a mean front", mean.error / free, *mean.by_seed.ci95() / free,
                        share);
      if (few.judging.has_persistence)
        calibration.add("gain over no twin", mean.gain, true_mean.gain);
    }
  }
}

TEST(Calibration, OfTheVerdictAndTheOtherIntervalsOfASweep) {
  const std::vector<std::pair<Scenario, std::vector<const char*>>> sweeps{
      {scene("scene3"), {"knowledge", "state"}},
      {scene("scene1", {"threats=II"}), {"knowledge", "state", "periodic"}},
      {scene("scene2", {"threats=III"}), {"goal", "regret", "periodic"}},
      {scene("scene6", {"threats=III", "run.measure=ahead"}), {"state", "periodic"}}};
  Calibration calibration;
  for (const auto& [scenario, names] : sweeps) {
    const ManyRuns runs(scenario, names);
    const ScenarioScore many = runs.score(all_seeds());
    for (const SeedList& block : blocks_of_seeds())
      add_intervals(runs.score(block), many, calibration);
  }
  calibration.expect_honest(7);
}

/// Checks Student's interval of the mean of one value for each seed.
void add_means(const std::string& kind, const std::vector<double>& values,
               Calibration& calibration) {
  const auto estimate_of = [&](const SeedList& seeds) {
    Estimate estimate;
    for (const std::size_t seed : seeds) estimate.add(values[seed]);
    return estimate;
  };
  for (const SeedList& block : blocks_of_seeds())
    calibration.add(kind, estimate_of(block), estimate_of(all_seeds()));
}

void add_differences(const std::vector<double>& values, const std::vector<double>& others,
                     Calibration& calibration) {
  const auto estimate_of = [&](const SeedList& seeds) {
    PairedDifference difference;
    for (const std::size_t seed : seeds) difference.add(values[seed], others[seed]);
    return difference.estimate();
  };
  for (const SeedList& block : blocks_of_seeds())
    calibration.add("difference of strategies", estimate_of(block), estimate_of(all_seeds()));
}

TEST(Calibration, OfTheUpdateStudyAndOfSchedules) {
  Calibration calibration;
  const UpdateStudy study;
  for (const char* name : {"scene1", "scene4"}) {
    std::vector<double> deviations(kManySeeds);
    std::vector<double> kept(kManySeeds);
    std::vector<double> cleared(kManySeeds);
    std::vector<double> costs(kManySeeds);
    for_each_in_parallel(kManySeeds, [&](std::size_t seed) {
      const Scenario scenario = scene(name, {fmt::format("run.seed={}", seed + 1)});
      UpdateTrials trials(study, scenario, [](double) {});
      for (const Time start : study.start_ticks()) {
        const auto [all, keep, clear] = trials.from(start);
        deviations[seed] += all;
        kept[seed] += keep;
        cleared[seed] += clear;
      }
      const Metrics metrics = run_scenario(scenario);
      costs[seed] = 1000 * metrics.deviation + 0.2 * static_cast<double>(metrics.updates);
    });
    add_means("deviation after one update", deviations, calibration);
    add_differences(kept, deviations, calibration);
    add_differences(cleared, deviations, calibration);
    add_means("cost of a schedule", costs, calibration);
  }
  calibration.expect_honest(3);
}

TEST(Calibration, OfWhatIf) {
  const auto candidate = [](std::uint64_t seed, std::uint64_t forks) {
    const WhatIfQuestion question{0, 100, forks, 0, {{{"range", {&Model::range, 12.0}}}}};
    // Without threats, and at the start, every seed forks the same twin.
    const Scenario scenario = scene("scene4", {"threats=none", fmt::format("run.seed={}", seed)});
    const std::vector<RankedCandidate> ranking = ask_what_if(scenario, question, {}).ranking;
    return ranking[ranking[0].values.empty() ? 1 : 0];
  };
  const RankedCandidate many = candidate(0, 3000);
  Calibration calibration;
  for (std::uint64_t seed = 1; seed <= 400; ++seed) {
    const RankedCandidate few = candidate(seed, kFewSeeds);
    calibration.add("predicted utility", few.predicted, many.predicted);
    calibration.add("gain", few.gain, many.gain);
  }
  calibration.expect_honest(2);
}

}  // namespace
}  // namespace dronetwin::test
