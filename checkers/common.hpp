#pragma once

#include "checkers/checker.hpp"

// What several checkers share.
namespace dronetwin {

inline constexpr std::uint64_t kBytesPerNumber = 8;
inline constexpr std::uint64_t kBytesPerPosition = 2 * kBytesPerNumber;
/// An id, a time or a kind of action.
inline constexpr std::uint64_t kBytesPerLabel = 4;
inline constexpr std::uint64_t kBytesPerMessage = 4 * kBytesPerLabel;

/// `count` values from `low` to `high`, both included, evenly spaced or evenly spaced in log.
std::vector<double> spaced(double low, double high, std::size_t count, bool in_log);

/// The paper's range for Euclidean distances: 50 from 0.1 to 100.
std::vector<double> euclidean_thresholds(const World& world);

/// A share of `count` things moves in steps of 1 / `count`: one threshold inside each step.
std::vector<double> share_thresholds(Index count);
std::vector<double> drone_share_thresholds(const World& world);

/// The mean of `of(drone)`; 0 in a world without drones.
template <class Of>
double mean_over_drones(const World& world, Of of) {
  decltype(+of(0)) sum = 0;
  for (Index drone = 0; drone < world.drone_count(); ++drone) sum += of(drone);
  return world.drones.empty() ? 0 : static_cast<double>(sum) / world.drone_count();
}

}  // namespace dronetwin
