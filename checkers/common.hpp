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

/// The mean of a drone's distance; 0 in a world without drones.
template <double (*DroneDistance)(const Comparison&, Index)>
double mean_over_drones(const Comparison& now) {
  double sum = 0;
  for (Index drone = 0; drone < now.world.drone_count(); ++drone) sum += DroneDistance(now, drone);
  return now.world.drones.empty() ? 0 : sum / now.world.drone_count();
}

/// How many pairs of a drone and an object that it sensed.
std::uint64_t count_sightings(const World& world, const State& state);

/// For distances between positions: those, in the proportions of an open world.
std::vector<double> position_thresholds(const World& world);

/// The squared distances from some physical objects to their twins. One that the twin lacks is a
/// `range` away.
double squared_misses(const Comparison& now, std::span<const Word> objects);
double squared_misses(const Comparison& now, const Members& objects);
/// An open world's objects come with their ids.
inline std::uint64_t bytes_per_object(const State& state) {
  return kBytesPerPosition + (state.roster.open ? kBytesPerLabel : 0);
}

/// How far the worlds differ in the covered objects that one drone sees.
Coverage gap_in_view(const Comparison& now, Index drone);

/// For gaps in utility that are added up over ticks: 45 from 0.01 to 5.
std::vector<double> summed_gap_thresholds(const World& world);

}  // namespace dronetwin
