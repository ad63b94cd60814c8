#include "studies/fronts/unpaired.hpp"

#include <algorithm>

#include "base/heartbeat.hpp"
#include "studies/fronts/budget.hpp"
#include "studies/fronts/hull.hpp"

namespace dronetwin {
namespace {

/// The mean of some runs, and how each group of their seeds shifts it.
struct RunSample {
  RunFigures mean{};
  std::size_t part = 0;
  double degrees = 0;
  std::vector<RunFigures> shifts{};

  RunSample(const SeededRuns& runs, const SeedParts& parts) {
    if (runs.empty()) return;
    const auto count = static_cast<double>(runs.size());
    for (const SeededRun& run : runs) mean.add(run.figures);
    mean = mean.divided_by(count);
    if (runs.size() == 1) return;
    part = parts[runs.front().seed].part;
    std::vector<double> sizes;
    for (const SeededRun& run : runs) {
      const std::size_t group = parts[run.seed].group;
      sizes.resize(std::max(sizes.size(), group + 1));
      shifts.resize(sizes.size());
      ++sizes[group];
      shifts[group].add(mean);
      shifts[group].add(run.figures, -1);
    }
    degrees = static_cast<double>(std::ssize(sizes) - std::ranges::count(sizes, 0) - 1);
    if (degrees == 0) shifts.clear();
    // With this scale the squares are unbiased, even if the groups differ in size.
    for (std::size_t group = 0; group < shifts.size(); ++group)
      shifts[group] = shifts[group].divided_by(std::sqrt(count * (count - sizes[group])));
  }

  /// Gives the scatter of its error times the first weight, plus its cost times the second.
  Scatter scatter(Vec2 weights, Cost cost = kUpdates) const {
    if (shifts.empty()) return {};
    Scatter::Part own{part, degrees};
    for (const RunFigures& shift : shifts)
      own.shifts.push_back(weights.x * shift.error + weights.y * shift.cost(cost));
    return {{std::move(own)}, true};
  }
  /// A baseline that was run only once is taken as given, like a target from a flag.
  Scatter scatter_as_baseline() const {
    return shifts.empty() ? Scatter{.is_known = true} : scatter({1, 0});
  }
};

using RunSamples = std::span<const RunSample>;

/// Gives the standard error of a mean's height above an edge, from the neighbours in `near`.
double unpaired_noise(RunSamples samples, Cost cost, std::span<const std::size_t> near,
                      double slope) {
  // Among so many thresholds, two neighbours differ more by chance than by the bend of the front.
  constexpr std::size_t kCloselySpaced = 12;
  Estimate variance;
  for (std::size_t i = 1; i < near.size(); ++i) {
    const RunSample& one = samples[near[i]];
    const RunSample& other = samples[near[i - 1]];
    Scatter step = one.scatter({-slope, 1}, cost);
    step.add(other.scatter({-slope, 1}, cost), -1);
    const double rise =
        one.mean.cost(cost) - other.mean.cost(cost) - slope * (one.mean.error - other.mean.error);
    if (step.is_known || samples.size() >= kCloselySpaced)
      variance.add((step.is_known ? step.variance() : rise * rise) / 2);
  }
  return std::sqrt(variance.mean());
}

/// Fits the line anew for each group of seeds that shifts one of its members or the target.
Scatter scatter_of_cost(const TargetLine& line, const MeanPoints& points, RunSamples samples,
                        Cost cost, double target, const Scatter& of_target) {
  const auto [left, right] = edge_at(line.hull, line.error);
  const double slope = left == right ? 0 : (right.y - left.y) / (right.x - left.x);
  double weights = 0;
  for (const TargetLine::Member& member : line.members) weights += member.weight;
  // A first guess at the scatter gives the groups of each part, and its degrees of freedom.
  Scatter scatter = of_target;
  for (Scatter::Part& part : scatter.parts) {
    for (double& shift : part.shifts) shift *= slope;
  }
  std::vector<std::size_t> members;
  for (std::size_t i = 0; i < points.size() && members.size() < line.members.size(); ++i) {
    if (points[i] != line.members[members.size()].mean) continue;
    scatter.add(samples[i].scatter(
        Vec2{-slope, 1} * (line.members[members.size()].weight / weights), cost));
    members.push_back(i);
  }
  if (!scatter.is_known) return {};
  for (Scatter::Part& part : scatter.parts) {
    const auto own = std::ranges::find(of_target.parts, part.id, &Scatter::Part::id);
    std::vector<double> targets =
        own == of_target.parts.end() ? std::vector<double>() : own->shifts;
    targets.resize(part.shifts.size());
    for (std::size_t group = 0; group < part.shifts.size(); ++group) {
      Heartbeat::count(points.size());
      MeanPoints shifted = points;
      for (const std::size_t i : members) {
        if (samples[i].part != part.id || group >= samples[i].shifts.size()) continue;
        const RunFigures& shift = samples[i].shifts[group];
        shifted[i] = shifted[i] + Vec2{shift.error, shift.cost(cost)};
      }
      part.shifts[group] = line.cost_in(shifted, target + targets[group]) - line.cost;
    }
  }
  return scatter;
}

class UnpairedScorer {
 public:
  UnpairedScorer(const TabledScenario& scenario, const SeedParts& parts)
      : parts_(parts), score_{scenario.judging} {
    const RunSample free(scenario.free, parts);
    const RunSample least(scenario.least, parts);
    const RunSample persistence(scenario.persistence, parts);
    score_.baselines = {free.mean.error, least.mean.error, persistence.mean.error};
    of_free_ = free.scatter_as_baseline();
    of_persistence_ = persistence.scatter_as_baseline();
    if (score_.judging.fixed_target) return;
    of_target_.add(of_free_, Baselines{.free = 1}.target());
    of_target_.add(least.scatter_as_baseline(), Baselines{.least = 1}.target());
  }

  void add(const TabledScenario::Checker& tabled) {
    CheckerScore& checker = score_.checkers.emplace_back(
        CheckerScore{.name = tabled.name,
                     .is_tuned = tabled.is_tuned,
                     .has_bytes = tabled.has_bytes && score_.judging.has_bytes,
                     .has_all_thresholds = tabled.has_all_thresholds});
    std::vector<RunSample> samples;
    for (const auto& [threshold, runs] : tabled.settings) {
      Heartbeat::count(runs.size());
      checker.means.push_back(mean_of(samples.emplace_back(runs, parts_), threshold));
    }
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const SeededRuns& runs = tabled.settings[i].runs;
      for (std::size_t repeat = 0; repeat < runs.size(); ++repeat)
        checker.add_run(i, repeat, runs[repeat].seed, runs[repeat].figures);
    }
    checker.pooled_hypervolume = checker.front.hypervolume(score_.reference());
    find_hypervolume(checker, samples);
    for (const Cost cost : score_.judging.costs()) {
      if (cost == kUpdates || checker.has_bytes) find_cost(checker, samples, cost);
    }
  }

  ScenarioScore finish() && {
    for (std::size_t one = 0; one < of_volumes_.size(); ++one) {
      for (std::size_t other = 0; other < of_volumes_.size(); ++other) {
        Heartbeat::count(10);
        Scatter scatter = of_volumes_[one];
        scatter.add(of_volumes_[other], -1);
        score_.checkers[one].lead.push_back(
            Estimate::of(score_.checkers[one].seed_hypervolume.mean() -
                             score_.checkers[other].seed_hypervolume.mean(),
                         scatter.ci95()));
      }
    }
    return std::move(score_);
  }

 private:
  ThresholdMean mean_of(const RunSample& sample, double threshold) const {
    const Baselines& baselines = score_.baselines;
    const double error = sample.mean.error;
    Scatter of_share = sample.scatter({1, 0});
    Scatter of_gain = of_share;
    of_share.add(of_free_, baselines.free > 0 ? -error / baselines.free : 0);
    of_gain.add(of_persistence_, -1);
    return {sample.mean, threshold, Estimate::of(error, of_share.ci95()),
            score_.judging.has_persistence
                ? Estimate::of(baselines.persistence - error, of_gain.ci95())
                : Estimate()};
  }

  /// No seed has a front of its own, so this scores the front of the means.
  void find_hypervolume(CheckerScore& checker, RunSamples samples) {
    const Reference reference = score_.reference();
    Front front;
    for (std::size_t i = 0; i < samples.size(); ++i)
      front.add({.cost = samples[i].mean.updates, .error = samples[i].mean.error, .seed = i});
    std::vector<Tradeoff> corners = front.points();
    std::erase_if(corners, [&](const Tradeoff& corner) {
      return reference.normalised(corner).x >= 1 || reference.normalised(corner).y >= 1;
    });
    // Moving a corner sweeps the two edges of its step.
    Scatter& scatter = of_volumes_.emplace_back(Scatter{.is_known = true});
    const double per_error = reference.free_error > 0 ? 1 / reference.free_error : 0;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Vec2 at = reference.normalised(corners[i]);
      const double width = (i == 0 ? 1 : reference.normalised(corners[i - 1]).x) - at.x;
      const double height =
          (i + 1 == corners.size() ? 1 : reference.normalised(corners[i + 1]).y) - at.y;
      scatter.add(
          samples[corners[i].seed].scatter({-height * per_error, -width / reference.steps}));
      scatter.add(of_free_, height * at.x * per_error);
    }
    checker.seed_hypervolume = Estimate::of(front.hypervolume(reference), scatter.ci95());
  }

  void find_cost(CheckerScore& checker, RunSamples samples, Cost cost) const {
    const double target = score_.target();
    const MeanPoints points = mean_points(checker.means, cost);
    CostAtTarget& at = checker.at_target[cost];
    at.hull = lower_hull(points);
    if (score_.judging.has_target(score_.baselines))
      at.setting = cheapest_within(checker.means, target, cost);
    if (at.setting) {
      const TargetLine& line = at.lines.emplace_back(
          line_through(points, target, [&](std::span<const std::size_t> near, double slope) {
            return unpaired_noise(samples, cost, near, slope);
          }));
      at.cost = line.cost;
      at.scatter = scatter_of_cost(line, points, samples, cost, target, of_target_);
    }
    Scatter of_miss = std::ranges::min_element(samples, {}, [](const RunSample& sample) {
                        return sample.mean.error;
                      })->scatter({1, 0});
    of_miss.add(of_target_, -1);
    at.least_possible = least_possible(checker.means, at, cost, target, of_miss.ci95());
  }

  const SeedParts& parts_;
  ScenarioScore score_;
  Scatter of_free_;
  Scatter of_persistence_;
  Scatter of_target_{.is_known = true};
  std::vector<Scatter> of_volumes_;
};

}  // namespace

SeedParts::SeedParts(const RunsTable& table, std::span<const std::size_t> rivals) {
  // The work grows with the parts. Joining independent ones costs only degrees of freedom.
  constexpr std::size_t kMostParts = 100;
  std::unordered_map<std::uint32_t, std::uint32_t> parents;
  const auto root_of = [&](std::uint32_t seed) {
    std::uint32_t* parent = &parents.try_emplace(seed, seed).first->second;
    while (*parent != seed) {
      seed = *parent = parents[*parent];
      parent = &parents[seed];
    }
    return seed;
  };
  const auto join = [&](const SeededRuns& runs) {
    Heartbeat::count(runs.size());
    if (runs.size() < 2) return;
    const std::uint32_t root = root_of(runs.front().seed);
    for (const SeededRun& run : runs) parents[root_of(run.seed)] = root;
  };
  for (const std::size_t rival : rivals) {
    const TabledScenario& scenario = table.scenarios[rival];
    for (const SeededRuns* runs : {&scenario.free, &scenario.least, &scenario.persistence})
      join(*runs);
    for (const TabledScenario::Checker& checker : scenario.checkers) {
      for (const TabledScenario::Setting& setting : checker.settings) join(setting.runs);
    }
  }
  std::vector<std::uint32_t> seeds;
  seeds.reserve(parents.size());
  for (const auto& entry : parents) seeds.push_back(entry.first);
  std::ranges::sort(seeds);
  places_.reserve(seeds.size());
  std::unordered_map<std::uint32_t, Place> next_of_root;
  for (const std::uint32_t seed : seeds) {
    Place& next = next_of_root.try_emplace(root_of(seed), Place{next_of_root.size() % kMostParts})
                      .first->second;
    places_[seed] = next;
    next.group = (next.group + 1) % kMostSeedGroups;
  }
}

ScenarioScore score_unpaired(const TabledScenario& scenario, const SeedParts& parts) {
  UnpairedScorer scorer(scenario, parts);
  for (const TabledScenario::Checker& checker : scenario.checkers) scorer.add(checker);
  return std::move(scorer).finish();
}

}  // namespace dronetwin
