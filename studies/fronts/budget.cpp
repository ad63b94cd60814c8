#include "studies/fronts/budget.hpp"

#include "base/arithmetic.hpp"
#include "studies/fronts/hull.hpp"

namespace dronetwin {

std::optional<ThresholdMean> cheapest_within(std::span<const ThresholdMean> means, Yardstick by,
                                             double limit, Cost cost) {
  const auto rank = [&](const ThresholdMean& mean) {
    return std::pair(mean.cost(cost), mean.errors[by]);
  };
  const ThresholdMean* found = nullptr;
  for (const ThresholdMean& mean : means) {
    if (is_within(mean.errors[by], limit) && (found == nullptr || rank(mean) < rank(*found)))
      found = &mean;
  }
  return found == nullptr ? std::nullopt : std::optional(*found);
}

bool Budget::prefers(const ThresholdMean& one, const ThresholdMean& other) const {
  const auto rank = [&](const ThresholdMean& mean) {
    return deviation || error ? std::pair(mean.updates, mean.errors[kChosen])
                              : std::pair(mean.errors[kChosen], mean.updates);
  };
  return rank(one) < rank(other);
}

std::optional<ThresholdMean> Budget::best(std::span<const ThresholdMean> means) const {
  const auto exceeds = [](double value, std::optional<double> limit) {
    return limit && !is_within(value, *limit);
  };
  std::optional<ThresholdMean> found;
  for (const ThresholdMean& mean : means) {
    if (exceeds(mean.errors[kDeviation], deviation) || exceeds(mean.errors[kChosen], error) ||
        exceeds(mean.updates, updates) || exceeds(mean.bytes_total(), bytes))
      continue;
    if (!found || prefers(mean, *found)) found = mean;
  }
  return found;
}

const CheckerScore* Budget::winner(const ScenarioScore& score) const {
  const CheckerScore* found = nullptr;
  ThresholdMean to_beat;
  for (const CheckerScore& checker : score.checkers) {
    if (checker.is_bound) continue;
    const std::optional<ThresholdMean> setting = best(checker.means);
    if (!setting || (found != nullptr && !prefers(*setting, to_beat))) continue;
    found = &checker;
    to_beat = *setting;
  }
  return found;
}

}  // namespace dronetwin
