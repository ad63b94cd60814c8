#include "checkers/common.hpp"

#include <algorithm>
#include <cmath>

#include "base/arithmetic.hpp"
#include "sim/differences.hpp"
#include "sim/generate.hpp"

namespace dronetwin {

namespace {

Coverage covered_in_view(const State& state, Index drone) {
  Coverage covered = 0;
  for_each_bit(state.sightings.objects_of.row(drone), [&](Index object) {
    covered += count_bits(state.sightings.drones_of.row(object)) >= state.sightings.k ? 1 : 0;
  });
  return covered * full_coverage(state) / std::max<Index>(state.roster.count, 1);
}

double squared_miss(const Comparison& now, Index place) {
  const Index twin = place_in(now.digital, now.physical, place);
  return twin == kNoIndex ? now.world.model.range * now.world.model.range
                          : squared_length(now.physical.objects[place] - now.digital.objects[twin]);
}

double sum_of_misses(const Comparison& now, const auto& objects) {
  if (!now.world.open)
    return squared_difference(now.physical.objects, now.digital.objects, objects);
  double sum = 0;
  for_each_bit(objects, [&](Index place) { sum += squared_miss(now, place); });
  return sum;
}

}  // namespace

std::vector<double> euclidean_thresholds(const World& /*world*/) {
  return spaced(0.1, 100, 50, true);
}

std::vector<double> share_thresholds(Index count) {
  std::vector<double> values(std::max<Index>(count, 1));
  for (Index i = 0; i < values.size(); ++i) {
    values[i] = (i + 0.5) / static_cast<double>(values.size());
  }
  return values;
}

std::vector<double> drone_share_thresholds(const World& world) {
  return share_thresholds(world.drone_count());
}

std::uint64_t count_sightings(const World& world, const State& state) {
  std::uint64_t sightings = 0;
  for (Index drone = 0; drone < world.drone_count(); ++drone)
    sightings += count_bits(state.sightings.objects_of.row(drone));
  return sightings;
}

double scale_of_lengths(const World& world) {
  return world.open ? scale_against_paper(world.size) : scale_if_far_from_paper(world.size);
}

std::vector<double> position_thresholds(const World& world) {
  const double scale = scale_of_lengths(world);
  return spaced(0.1 * scale, 100 * scale, 50, true);
}

double squared_misses(const Comparison& now, std::span<const Word> objects) {
  return sum_of_misses(now, objects);
}
double squared_misses(const Comparison& now, const Members& objects) {
  return sum_of_misses(now, objects);
}

Coverage gap_in_view(const Comparison& now, Index drone) {
  return coverage_gap(covered_in_view(now.physical, drone), covered_in_view(now.digital, drone));
}

std::vector<double> summed_gap_thresholds(const World& /*world*/) {
  return spaced(0.01, 5, 45, true);
}

}  // namespace dronetwin
