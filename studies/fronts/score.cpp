#include "studies/fronts/score.hpp"

#include <algorithm>
#include <cassert>

#include "io/scene/describe.hpp"
#include "studies/fronts/budget.hpp"
#include "studies/fronts/hull.hpp"

namespace dronetwin {
namespace {

constexpr std::uint64_t kSampledSeeds = 5;
constexpr std::size_t kSampledThresholds = 100;

std::vector<Vec2> hull_of(const auto& means, Yardstick by, Cost cost) {
  std::vector<Vec2> points;
  points.reserve(means.size());
  for (const RunFigures& mean : means) points.push_back({mean.errors[by], mean.cost(cost)});
  return lower_hull(std::move(points));
}

/// `misses` say how far the least error lies above the target, with each group of seeds left out.
std::optional<double> least_possible(std::span<const ThresholdMean> means, Yardstick by,
                                     const CostAtTarget& at, double target,
                                     std::span<const double> misses) {
  const auto best = std::ranges::min_element(
      means, {}, [by](const ThresholdMean& mean) { return mean.errors[by]; });
  // A checker that misses the target may do so only by the luck of the seeds.
  if (!at.cost && best->updates > 0)
    return least_possible_cost(at.hull, target + jackknife_ci95(misses).value_or(0));
  if (at.hull.back().x < target && std::ranges::min(means, {}, &RunFigures::updates).updates > 0)
    return least_possible_cost(at.hull, target);
  return std::nullopt;
}

}  // namespace

bool is_tuned(std::string_view checker) { return checker.find(kTunedTo) != std::string_view::npos; }

void RunFigures::add(const RunFigures& other, double times) {
  for (const auto part :
       {&RunFigures::updates, &RunFigures::bytes_compared, &RunFigures::bytes_sent})
    this->*part += times * other.*part;
  for (const Yardstick by : kYardsticks) errors[by] += times * other.errors[by];
}

RunFigures RunFigures::divided_by(double count) const {
  return {updates / count,
          {errors[0] / count, errors[1] / count, errors[2] / count},
          bytes_compared / count,
          bytes_sent / count};
}

void Baselines::add(const Baselines& other, double times) {
  for (const Yardstick by : kYardsticks) {
    free[by] += times * other.free[by];
    least[by] += times * other.least[by];
  }
  persistence += times * other.persistence;
}

Baselines Baselines::divided_by(double count) const {
  return {{free[0] / count, free[1] / count, free[2] / count},
          {least[0] / count, least[1] / count, least[2] / count},
          persistence / count};
}

std::string Judging::name(Yardstick by) const {
  if (by == kForecast || (by == kChosen && measure == "forecast")) return "forecast_deviation";
  return by == kDeviation ? "deviation" : measure;
}

Scorer::Scorer(ScenarioScore empty, std::uint64_t seeds)
    : score_(std::move(empty)),
      seeds_(seeds),
      baselines_by_group_(as_size(std::min(seeds, kMostSeedGroups))) {
  for (const CheckerScore& checker : score_.checkers) {
    Sums& sums = sums_.emplace_back();
    sums.by_group.assign(baselines_by_group_.size(), std::vector<RunFigures>(checker.means.size()));
    sums.errors.resize(checker.means.size());
    sums.leads.resize(checker.is_bound ? 0 : score_.checkers.size());
  }
}

void Scorer::add_seed(std::uint64_t seed, const Baselines& baselines,
                      const std::function<RunFigures()>& next) {
  baselines_by_group_[added_ % baselines_by_group_.size()].add(baselines);
  std::vector<ByYardstick<double>> volumes(sums_.size());
  for (std::size_t i = 0; i < sums_.size(); ++i) volumes[i] = add_runs(i, seed, baselines, next);
  for (std::size_t i = 0; i < sums_.size(); ++i) {
    for (const Yardstick by : score_.judging.scored()) {
      sums_[i].volume[by].add(volumes[i][by], baselines.free[by]);
      for (std::size_t other = 0; other < sums_[i].leads.size(); ++other)
        sums_[i].leads[other][by].add(volumes[i][by] - volumes[other][by], baselines.free[by]);
    }
  }
  ++added_;
}

ByYardstick<double> Scorer::add_runs(std::size_t checker, std::uint64_t seed,
                                     const Baselines& baselines,
                                     const std::function<RunFigures()>& next) {
  CheckerScore& score = score_.checkers[checker];
  Sums& sums = sums_[checker];
  ByYardstick<Front> fronts;
  const std::size_t stride = (score.means.size() + kSampledThresholds - 1) / kSampledThresholds;
  const bool sampled = added_ < kSampledSeeds && !score.is_bound;
  for (std::size_t i = 0; i < score.means.size(); ++i) {
    const RunFigures run = next();
    ThresholdMean& sum = score.means[i];
    sum.add(run);
    sum.gain.add(baselines.persistence - run.errors[kChosen]);
    sums.by_group[added_ % sums.by_group.size()][i].add(run);
    if (score_.judging.has_bytes && !score.is_bound)
      score.bytes_front.add({run.bytes_total(), run.errors[kChosen], sum.threshold, seed});
    for (const Yardstick by : score_.judging.scored()) {
      const Tradeoff point{run.updates, run.errors[by], sum.threshold, seed};
      sums.errors[i][by].add(point.error, baselines.free[by]);
      fronts[by].add(point);
      score.by[by].front.add(point);
      if (sampled && i % stride == 0) score.by[by].sample.push_back(point);
    }
  }
  ByYardstick<double> volumes{};
  for (const Yardstick by : score_.judging.scored()) {
    const Reference reference = score_.reference(by);
    const double nudge = 1e-4 * reference.free_error;
    volumes[by] = fronts[by].hypervolume(reference);
    const double nudged = fronts[by].hypervolume({reference.free_error + nudge, reference.steps});
    sums.slope[by].add(nudge > 0 ? (nudged - volumes[by]) / nudge : 0);
  }
  return volumes;
}

void Scorer::conclude(std::size_t checker) {
  CheckerScore& score = score_.checkers[checker];
  const Sums& sums = sums_[checker];
  for (std::size_t i = 0; i < score.means.size(); ++i) {
    ThresholdMean& mean = score.means[i];
    static_cast<RunFigures&>(mean) = mean.divided_by(static_cast<double>(seeds_));
    for (const Yardstick by : score_.judging.scored()) {
      const double free = score_.baselines.free[by];
      mean.by_seed[by] = sums.errors[i][by].with_slope(free > 0 ? -mean.errors[by] / free : 0);
    }
  }
  for (const Yardstick by : score_.judging.scored()) {
    Standing& standing = score.by[by];
    const double slope = sums.slope[by].mean();
    standing.hypervolume = standing.front.hypervolume(score_.reference(by));
    standing.seed_hypervolume = sums.volume[by].with_slope(slope);
    for (std::size_t other = 0; other < sums.leads.size(); ++other)
      standing.lead.push_back(
          sums.leads[other][by].with_slope(slope - sums_[other].slope[by].mean()));
    for (const Cost cost : kCosts) {
      if (cost == kBytes && (score.is_bound || !score_.judging.has_bytes)) continue;
      CostAtTarget& at = standing.at_target[cost];
      at.hull = hull_of(score.means, by, cost);
      if (!score_.judging.has_target(score_.baselines, by)) continue;
      at.cost = cost_on(at.hull, score_.target(by));
      at.setting = cheapest_within(score.means, by, score_.target(by), cost);
    }
  }
}

// Each replicate finds its own target and its own hull, so the interval allows for both.
void Scorer::add_replicates(std::size_t checker) {
  CheckerScore& score = score_.checkers[checker];
  const auto& by_group = sums_[checker].by_group;
  const std::size_t groups = by_group.size();
  Baselines all_baselines;
  std::vector<RunFigures> totals(by_group.front().size());
  for (std::size_t group = 0; group < groups; ++group) {
    all_baselines.add(baselines_by_group_[group]);
    for (std::size_t i = 0; i < totals.size(); ++i) totals[i].add(by_group[group][i]);
  }
  ByYardstick<std::vector<double>> misses;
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
    for (const Yardstick by : score_.judging.shown) {
      const double target = score_.judging.target(baselines.divided_by(others), by);
      const auto error = [by](const RunFigures& mean) { return mean.errors[by]; };
      misses[by].push_back(error(std::ranges::min(means, {}, error)) - target);
      for (const Cost cost : kCosts) {
        CostAtTarget& at = score.by[by].at_target[cost];
        if (at.cost) at.replicates.push_back(cost_on_or_beyond(hull_of(means, by, cost), target));
      }
    }
  }
  for (const Yardstick by : score_.judging.shown) {
    for (CostAtTarget& at : score.by[by].at_target) {
      if (!at.hull.empty())
        at.least_possible = least_possible(score.means, by, at, score_.target(by), misses[by]);
    }
  }
}

ScenarioScore Scorer::finish() && {
  assert(added_ == seeds_);
  for (std::size_t checker = 0; checker < sums_.size(); ++checker) {
    conclude(checker);
    add_replicates(checker);
  }
  return std::move(score_);
}

}  // namespace dronetwin
