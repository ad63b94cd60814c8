#include "studies/fronts/score.hpp"

#include <algorithm>
#include <cassert>

#include "base/arithmetic.hpp"
#include "base/heartbeat.hpp"
#include "studies/fronts/budget.hpp"
#include "studies/fronts/hull.hpp"

namespace dronetwin {

std::optional<double> least_possible(std::span<const ThresholdMean> means, const CostAtTarget& at,
                                     Cost cost, double target, std::optional<double> miss_ci95) {
  const auto best = std::ranges::min_element(means, {}, &RunFigures::error);
  // A checker that misses the target may do so only by the luck of the seeds.
  if (!at.cost && best->updates > 0)
    return least_possible_cost(at.hull, target + miss_ci95.value_or(0));
  // Where a threshold misses the target at no more than the least cost, as on a full link, the
  // front ends there.
  const bool is_flat = std::ranges::any_of(means, [&](const ThresholdMean& mean) {
    return mean.error > target && is_within(mean.cost(cost), at.hull.back().y);
  });
  if (!is_flat && at.hull.back().x < target &&
      std::ranges::min(means, {}, &RunFigures::updates).updates > 0)
    return least_possible_cost(at.hull, target);
  return std::nullopt;
}

Tradeoff CheckerScore::add_run(std::size_t threshold, std::uint64_t repeat, std::uint64_t seed,
                               const RunFigures& run) {
  constexpr std::uint64_t kSampledSeeds = 5;
  constexpr std::size_t kSampledThresholds = 100;
  const Tradeoff point{run.updates, run.error, means[threshold].threshold, seed};
  if (has_bytes) bytes_front.add({run.bytes_total(), run.error, point.threshold, seed});
  front.add(point);
  if (repeat < kSampledSeeds && !is_bound &&
      threshold % ((means.size() + kSampledThresholds - 1) / kSampledThresholds) == 0)
    sample.push_back(point);
  return point;
}

void RunFigures::add(const RunFigures& other, double times) {
  for (const auto part : {&RunFigures::updates, &RunFigures::error, &RunFigures::bytes_compared,
                          &RunFigures::bytes_sent})
    this->*part += times * other.*part;
}

RunFigures RunFigures::divided_by(double count) const {
  return {updates / count, error / count, bytes_compared / count, bytes_sent / count};
}

void Baselines::add(const Baselines& other, double times) {
  for (const auto part : {&Baselines::free, &Baselines::least, &Baselines::persistence})
    this->*part += times * other.*part;
}

Baselines Baselines::divided_by(double count) const {
  return {free / count, least / count, persistence / count};
}

const ScenarioScore& score_by(const ScoresByError& scores, std::string_view measure) {
  const auto found = std::ranges::find_if(
      scores, [&](const ScenarioScore& score) { return score.judging.measure == measure; });
  assert(found != scores.end());
  return *found;
}

Scorer::Scorer(ScenarioScore empty, std::uint64_t seeds)
    : score_(std::move(empty)),
      seeds_(seeds),
      baselines_by_group_(as_size(std::min(seeds, kMostSeedGroups))) {
  for (CheckerScore& checker : score_.checkers) {
    checker.has_bytes = checker.has_bytes && score_.judging.has_bytes;
    Sums& sums = sums_.emplace_back();
    sums.by_group.assign(baselines_by_group_.size(), std::vector<RunFigures>(checker.means.size()));
    sums.errors.resize(checker.means.size());
    sums.leads.resize(checker.is_bound ? 0 : score_.checkers.size());
  }
}

void Scorer::add_seed(std::uint64_t seed, const Baselines& baselines,
                      const std::function<RunFigures()>& next) {
  baselines_by_group_[added_ % baselines_by_group_.size()].add(baselines);
  std::vector<double> volumes(sums_.size());
  for (std::size_t i = 0; i < sums_.size(); ++i) volumes[i] = add_runs(i, seed, baselines, next);
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    sums_[i].volume.add(volumes[i], baselines.free);
    for (std::size_t other = 0; other < sums_[i].leads.size(); ++other)
      sums_[i].leads[other].add(volumes[i] - volumes[other], baselines.free);
  }
  ++added_;
}

double Scorer::add_runs(std::size_t checker, std::uint64_t seed, const Baselines& baselines,
                        const std::function<RunFigures()>& next) {
  CheckerScore& score = score_.checkers[checker];
  Sums& sums = sums_[checker];
  Heartbeat::count(score.means.size());
  Front front;
  for (std::size_t i = 0; i < score.means.size(); ++i) {
    const RunFigures run = next();
    ThresholdMean& sum = score.means[i];
    sum.add(run);
    sum.gain.add(baselines.persistence - run.error);
    sums.by_group[added_ % sums.by_group.size()][i].add(run);
    sums.errors[i].add(run.error, baselines.free);
    front.add(score.add_run(i, added_, seed, run));
  }
  const Reference reference = score_.reference();
  const double nudge = 1e-4 * reference.free_error;
  const double volume = front.hypervolume(reference);
  const double nudged = front.hypervolume({reference.free_error + nudge, reference.steps});
  sums.slope.add(nudge > 0 ? (nudged - volume) / nudge : 0);
  return volume;
}

void Scorer::conclude(std::size_t checker) {
  CheckerScore& score = score_.checkers[checker];
  const Sums& sums = sums_[checker];
  const double free = score_.baselines.free;
  for (std::size_t i = 0; i < score.means.size(); ++i) {
    ThresholdMean& mean = score.means[i];
    static_cast<RunFigures&>(mean) = mean.divided_by(static_cast<double>(seeds_));
    mean.by_seed = sums.errors[i].with_slope(free > 0 ? -mean.error / free : 0);
  }
  const double slope = sums.slope.mean();
  score.pooled_hypervolume = score.front.hypervolume(score_.reference());
  score.seed_hypervolume = sums.volume.with_slope(slope);
  for (std::size_t other = 0; other < sums.leads.size(); ++other)
    score.lead.push_back(sums.leads[other].with_slope(slope - sums_[other].slope.mean()));
}

// Each replicate has its own target, so the interval allows for the luck of the baselines too.
void Scorer::find_costs_at_target(std::size_t checker) {
  CheckerScore& score = score_.checkers[checker];
  const auto& by_group = sums_[checker].by_group;
  const std::size_t groups = by_group.size();
  Baselines all_baselines;
  std::vector<RunFigures> totals(by_group.front().size());
  for (std::size_t group = 0; group < groups; ++group) {
    all_baselines.add(baselines_by_group_[group]);
    for (std::size_t i = 0; i < totals.size(); ++i) totals[i].add(by_group[group][i]);
  }
  std::vector<double> targets;
  std::vector<double> misses;
  std::array<std::vector<MeanPoints>, kCosts.size()> replicates;
  for (std::size_t group = 0; groups > 1 && group < groups; ++group) {
    const std::uint64_t left_out = (seeds_ - group + groups - 1) / groups;
    const auto others = static_cast<double>(seeds_ - left_out);
    Baselines baselines = all_baselines;
    baselines.add(baselines_by_group_[group], -1);
    std::vector<RunFigures> means = totals;
    for (std::size_t i = 0; i < means.size(); ++i) {
      means[i].add(by_group[group][i], -1);
      means[i] = means[i].divided_by(others);
    }
    targets.push_back(score_.judging.target(baselines.divided_by(others)));
    misses.push_back(std::ranges::min(means, {}, &RunFigures::error).error - targets.back());
    for (const Cost cost : score_.judging.costs())
      replicates[cost].push_back(mean_points(means, cost));
  }
  for (const Cost cost : score_.judging.costs()) {
    if (cost == kBytes && !score.has_bytes) continue;
    CostAtTarget& at = score.at_target[cost];
    const MeanPoints points = mean_points(score.means, cost);
    at.hull = lower_hull(points);
    if (score_.judging.has_target(score_.baselines))
      at.setting = cheapest_within(score.means, score_.target(), cost);
    if (at.setting) {
      const TargetLine& line =
          at.lines.emplace_back(line_through(points, replicates[cost], score_.target()));
      at.cost = line.cost;
      for (std::size_t i = 0; i < targets.size(); ++i)
        at.replicates.push_back(line.cost_in(replicates[cost][i], targets[i]));
    }
    at.least_possible =
        least_possible(score.means, at, cost, score_.target(), jackknife_ci95(misses));
  }
}

ScenarioScore Scorer::finish() && {
  assert(added_ == seeds_);
  for (std::size_t checker = 0; checker < sums_.size(); ++checker) {
    conclude(checker);
    find_costs_at_target(checker);
  }
  return std::move(score_);
}

}  // namespace dronetwin
