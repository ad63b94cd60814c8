#include "studies/fronts/budget.hpp"

#include "base/arithmetic.hpp"
#include "studies/fronts/hull.hpp"

namespace dronetwin {

std::optional<ThresholdMean> cheapest_within(std::span<const ThresholdMean> means, double limit,
                                             Cost cost) {
  const auto rank = [&](const ThresholdMean& mean) {
    return std::pair(mean.cost(cost), mean.error);
  };
  const ThresholdMean* found = nullptr;
  for (const ThresholdMean& mean : means) {
    if (is_within(mean.error, limit) && (found == nullptr || rank(mean) < rank(*found)))
      found = &mean;
  }
  return found == nullptr ? std::nullopt : std::optional(*found);
}

bool Budget::prefers(const ThresholdMean& one, const ThresholdMean& other) const {
  const auto rank = [&](const ThresholdMean& mean) {
    return deviation || error ? std::pair(mean.updates, mean.error)
                              : std::pair(mean.error, mean.updates);
  };
  return rank(one) < rank(other);
}

std::optional<ThresholdMean> Budget::best(const ScoresByError& scores, std::size_t checker) const {
  const auto exceeds = [](double value, std::optional<double> limit) {
    return limit && !is_within(value, *limit);
  };
  if (bytes && !scores.front().checkers[checker].has_bytes) return std::nullopt;
  const std::vector<ThresholdMean>& means = scores.front().checkers[checker].means;
  std::optional<ThresholdMean> found;
  for (std::size_t i = 0; i < means.size(); ++i) {
    const ThresholdMean& mean = means[i];
    if (exceeds(mean.error, error) || exceeds(mean.updates, updates) ||
        exceeds(mean.bytes_total(), bytes) ||
        (deviation &&
         exceeds(score_by(scores, "deviation").checkers[checker].means[i].error, deviation)))
      continue;
    if (!found || prefers(mean, *found)) found = mean;
  }
  return found;
}

std::optional<std::size_t> Budget::winner(const ScoresByError& scores) const {
  const std::vector<CheckerScore>& checkers = scores.front().checkers;
  std::optional<std::size_t> found;
  ThresholdMean to_beat;
  for (std::size_t checker = 0; checker < checkers.size(); ++checker) {
    if (checkers[checker].is_bound) continue;
    const std::optional<ThresholdMean> setting = best(scores, checker);
    if (!setting || (found && !prefers(*setting, to_beat))) continue;
    found = checker;
    to_beat = *setting;
  }
  return found;
}

}  // namespace dronetwin
