#pragma once

#include <cmath>
#include <numbers>
#include <span>
#include <vector>

// Pairing observed events of one kind with simulated ones, which happen `shift` later.
namespace dronetwin {

/// The observations of one kind within a piece of a log.
struct KindTimes {
  std::size_t kind = 0;
  std::span<const double> times;
  double miss = 0;  ///< by how much an event without a partner counts as missed
  double from = 0;  ///< halfway to where an event before the first would be, and after the last
  double to = 0;

  /// Further apart, a pair costs more than two events without a partner.
  double reach() const { return std::numbers::sqrt2 * miss; }
};

/// The simulated events from `from` to `to` on the log's clock.
std::span<const double> events_between(std::span<const double> simulated, double shift, double from,
                                       double to);

/// The least sum of squares of any pairing in order. `gains` is room to work in.
double least_squares_in_order(const KindTimes& observed, std::span<const double> simulated,
                              double shift, std::vector<double>& gains);

/// A quicker pairing, of events that are nearest to each other. Gives `visit` the number of each
/// observation that has a partner, and by how much that is later.
void for_nearest_pairs(const KindTimes& observed, std::span<const double> simulated, double shift,
                       const auto& visit) {
  const std::span<const double> times = observed.times;
  const auto late = [&](std::size_t i, std::size_t j) { return simulated[j] - shift - times[i]; };
  for (std::size_t i = 0, j = 0; i < times.size() && j < simulated.size(); ++i) {
    while (j + 1 < simulated.size() && late(i, j) + late(i, j + 1) < 0 &&
           (simulated[j] < simulated[j + 1] || late(i, j) < -observed.miss / 5))
      ++j;
    const double apart = std::abs(late(i, j));
    if (apart >= observed.reach() || (i + 1 < times.size() && std::abs(late(i + 1, j)) < apart))
      continue;
    visit(i, late(i, j));
    ++j;
  }
}

}  // namespace dronetwin
