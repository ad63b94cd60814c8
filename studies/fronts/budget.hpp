#pragma once

#include "studies/fronts/score.hpp"

namespace dronetwin {

/// Finds the setting that costs least among those whose error is at most `limit`.
std::optional<ThresholdMean> cheapest_within(std::span<const ThresholdMean> means, double limit,
                                             Cost cost = kUpdates);

/// Limits on the means of a setting.
struct Budget {
  std::optional<double> deviation{};
  std::optional<double> updates{};
  std::optional<double> bytes{};
  std::optional<double> error{};  ///< This limits the error by the chosen measure.

  bool given() const { return deviation || updates || bytes || error; }
  /// Within a limit on an error, fewer updates are better. Otherwise a smaller error is.
  bool prefers(const ThresholdMean& one, const ThresholdMean& other) const;
  /// Finds the best setting of the checker at this place, if any is within the budget.
  std::optional<ThresholdMean> best(const ScoresByError& scores, std::size_t checker) const;
  /// Finds the place of the checker with the best setting.
  std::optional<std::size_t> winner(const ScoresByError& scores) const;
};

}  // namespace dronetwin
