#include "studies/sweep/score.hpp"

#include "studies/sweep/bound.hpp"

namespace dronetwin {
namespace {

constexpr std::uint64_t kSampledSeeds = 5;
constexpr std::size_t kSampledThresholds = 100;

/// Adds one seed's runs of a checker, and gives that seed's hypervolumes.
std::array<double, 2> add_seed(const Reference& reference, std::uint64_t seed, bool sampled,
                               const ResultReader& next, CheckerScore& score) {
  std::array<Front, 2> fronts;
  const std::size_t stride = (score.means.size() + kSampledThresholds - 1) / kSampledThresholds;
  for (std::size_t i = 0; i < score.means.size(); ++i) {
    const Metrics metrics = next().metrics;
    ThresholdMean& sum = score.means[i];
    sum.updates += static_cast<double>(metrics.updates);
    sum.bytes_compared += static_cast<double>(metrics.bytes_compared);
    sum.bytes_sent += static_cast<double>(metrics.bytes_sent);
    if (!score.is_bound())
      score.bytes_front.add({metrics.bytes_total(), metrics.deviation, sum.threshold, seed});
    for (const Measure measure : kMeasures) {
      const Tradeoff point{metrics.updates,
                           measure == kDeviation ? metrics.deviation : metrics.forecast_deviation,
                           sum.threshold, seed};
      sum.deviation[measure] += point.deviation;
      sum.by_seed[measure].add(point.deviation);
      fronts[measure].add(point);
      score.by[measure].front.add(point);
      if (sampled && i % stride == 0) score.by[measure].sample.push_back(point);
    }
  }
  return {fronts[kDeviation].hypervolume(reference), fronts[kForecast].hypervolume(reference)};
}

void conclude(const Reference& reference, double seeds, CheckerScore& score) {
  for (ThresholdMean& mean : score.means) {
    for (double* sum : {&mean.updates, &mean.deviation[kDeviation], &mean.deviation[kForecast],
                        &mean.bytes_compared, &mean.bytes_sent})
      *sum /= seeds;
  }
  for (const Measure measure : kMeasures) {
    Standing& standing = score.by[measure];
    standing.hypervolume = standing.front.hypervolume(reference);
    standing.at_10pct =
        Budget{.deviation = 0.1 * reference.free_deviation}.best(score.means, measure);
  }
  score.forecast_at_20pct =
      Budget{.deviation = 0.2 * reference.free_deviation}.best(score.means, kForecast);
  for (const ThresholdMean& mean : score.means) {
    if (score.is_bound() || mean.deviation[kDeviation] > 0.1 * reference.free_deviation) continue;
    if (!score.fewest_bytes || mean.bytes_total() < score.fewest_bytes->bytes_total())
      score.fewest_bytes = mean;
  }
}

}  // namespace

ScenarioScore score_scenario(const Plan& plan, std::uint64_t scenario, const ResultReader& ahead,
                             const ResultReader& behind) {
  const SeedAxis& seeds = plan.seeds();
  const std::vector<CheckerAxis>& axes = plan.checkers(scenario);
  ScenarioScore score{{0, plan.scenarios().make(scenario).steps}};
  for (std::uint64_t seed = 0; seed < seeds.count; ++seed) {
    score.reference.free_deviation += ahead().free_deviation;
    for (std::uint64_t rest = plan.runs_per_seed(scenario) - 1; rest > 0; --rest) ahead();
  }
  score.reference.free_deviation /= static_cast<double>(seeds.count);

  for (const CheckerAxis& axis : axes) {
    CheckerScore& checker = score.checkers.emplace_back(CheckerScore{axis.checker->name});
    for (const double threshold : axis.thresholds) checker.means.push_back({threshold});
    for (Standing& standing : checker.by) standing.lead.resize(axes.size());
  }
  std::vector<std::array<double, 2>> volumes(axes.size());
  for (std::uint64_t seed = 0; seed < seeds.count; ++seed) {
    for (std::size_t i = 0; i < axes.size(); ++i)
      volumes[i] =
          add_seed(score.reference, seeds[seed], seed < kSampledSeeds, behind, score.checkers[i]);
    for (std::size_t i = 0; i < axes.size(); ++i) {
      for (const Measure measure : kMeasures) {
        Standing& standing = score.checkers[i].by[measure];
        standing.seed_hypervolume.add(volumes[i][measure]);
        for (std::size_t other = 0; other < axes.size(); ++other)
          standing.lead[other].add(volumes[i][measure] - volumes[other][measure]);
      }
    }
  }
  for (CheckerScore& checker : score.checkers)
    conclude(score.reference, static_cast<double>(seeds.count), checker);
  return score;
}

void add_seed_costs(const Plan& plan, const ResultReader& again, ScenarioScore& score) {
  constexpr std::uint64_t kMostSeeds = 1000;
  for (std::uint64_t seed = 0; seed < plan.seeds().count; ++seed) {
    for (CheckerScore& checker : score.checkers) {
      for (const ThresholdMean& mean : checker.means) {
        const Metrics metrics = again().metrics;
        for (const Cost cost : kCosts) {
          if (seed < kMostSeeds && checker.cheapest(cost) &&
              checker.cheapest(cost)->threshold == mean.threshold)
            checker.seed_costs[cost].push_back(
                static_cast<double>(cost == kUpdates ? metrics.updates : metrics.bytes_total()));
        }
      }
    }
  }
}

CheckerScore score_bound(const Scenario& scenario, const SeedAxis& seeds,
                         const Reference& reference, const Pulse& pulse) {
  CheckerScore score{kBoundName};
  for (Time updates = 0; updates <= scenario.steps; ++updates)
    score.means.push_back({static_cast<double>(updates)});
  for_each_batch(
      {0, seeds.count}, [](std::uint64_t /*first*/) { return 1; },
      [&](Batch batch) -> Delivery {
        Scenario seeded = scenario;
        seeded.seed = seeds[batch.first];
        return [&, seed = seeded.seed, bound = least_deviations(seeded, pulse)] {
          std::uint64_t updates = 0;
          const auto next = [&] {
            const SweptRun result{
                {updates, bound.deviation[updates], bound.forecast_deviation[updates]}};
            ++updates;
            return result;
          };
          const std::array<double, 2> volumes = add_seed(reference, seed, false, next, score);
          for (const Measure measure : kMeasures)
            score.by[measure].seed_hypervolume.add(volumes[measure]);
        };
      });
  conclude(reference, static_cast<double>(seeds.count), score);
  return score;
}

bool Budget::prefers(const ThresholdMean& one, const ThresholdMean& other, Measure measure) const {
  const auto cost = [&](const ThresholdMean& mean) {
    return deviation ? std::pair(mean.updates, mean.deviation[measure])
                     : std::pair(mean.deviation[measure], mean.updates);
  };
  return cost(one) < cost(other);
}

std::optional<ThresholdMean> Budget::best(std::span<const ThresholdMean> means,
                                          Measure measure) const {
  std::optional<ThresholdMean> found;
  for (const ThresholdMean& mean : means) {
    if ((deviation && mean.deviation[measure] > *deviation) ||
        (updates && mean.updates > *updates) || (bytes && mean.bytes_total() > *bytes))
      continue;
    if (!found || prefers(mean, *found, measure)) found = mean;
  }
  return found;
}

const CheckerScore* Budget::winner(const ScenarioScore& score) const {
  const CheckerScore* found = nullptr;
  ThresholdMean to_beat;
  for (const CheckerScore& checker : score.checkers) {
    const std::optional<ThresholdMean> setting = best(checker.means);
    if (checker.is_bound() || !setting || (found != nullptr && !prefers(*setting, to_beat)))
      continue;
    found = &checker;
    to_beat = *setting;
  }
  return found;
}

}  // namespace dronetwin
