#pragma once

#include "checkers/checker.hpp"

// Several checkers share these helpers.
namespace dronetwin {

inline constexpr std::uint64_t kBytesPerNumber = 8;
inline constexpr std::uint64_t kBytesPerPosition = 2 * kBytesPerNumber;
/// A label is an id, a time or a kind of action.
inline constexpr std::uint64_t kBytesPerLabel = 4;
inline constexpr std::uint64_t kBytesPerMessage = 4 * kBytesPerLabel;

/// Gives the size of an action's kind, together with its object or its move.
inline std::uint64_t bytes_of(const Action& action) {
  return kBytesPerLabel * (action.has_object() ? 2 : 1) +
         (action.kind == ActionKind::move ? kBytesPerPosition : 0);
}

/// Gives the size of the reading of a checker that reads nothing over the link.
inline std::uint64_t no_bytes(const World& /*world*/, const State& /*physical*/) { return 0; }

/// Gives the paper's thresholds for Euclidean distances, which are 50 from 0.1 to 100.
std::vector<double> euclidean_thresholds(const World& world);

/// A share of `count` things moves in steps of 1 / `count`. This gives a threshold inside each
/// step.
std::vector<double> share_thresholds(Index count);
std::vector<double> drone_share_thresholds(const World& world);

/// Averages a distance over the drones, and gives 0 in a world without any.
template <double (*DroneDistance)(const Comparison&, Index)>
double mean_over_drones(const Comparison& now) {
  double sum = 0;
  for (Index drone = 0; drone < now.world.drone_count(); ++drone) sum += DroneDistance(now, drone);
  return now.world.drones.empty() ? 0 : sum / now.world.drone_count();
}

/// Counts the pairs of a drone and an object that it sensed.
std::uint64_t count_sightings(const World& world, const State& state);

/// Gives the factor that turns a length of the paper's world into one of this world.
double scale_of_lengths(const World& world);
/// Gives the paper's thresholds for distances between positions, scaled to an open world's size.
std::vector<double> position_thresholds(const World& world);

/// Sums the squared distances from some physical objects to their twins. An object that the twin
/// lacks counts as one sensing range away.
double squared_misses(const Comparison& now, std::span<const Word> objects);
double squared_misses(const Comparison& now, const Members& objects);
/// Gives the size of an object's position, which in an open world comes with its id.
inline std::uint64_t bytes_per_object(const State& state) {
  return kBytesPerPosition + (state.roster.open ? kBytesPerLabel : 0);
}

/// Measures how far the worlds differ in the covered objects that one drone sees.
Coverage gap_in_view(const Comparison& now, Index drone);

/// Gives 45 thresholds from 0.01 to 5, for gaps in utility that are added up over ticks.
std::vector<double> summed_gap_thresholds(const World& world);

}  // namespace dronetwin
