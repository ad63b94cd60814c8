#include <cmath>

#include "checkers/common.hpp"

namespace dronetwin {
namespace {

Coverage covered_in_view(const World& world, const State& state, Index drone) {
  Coverage covered = 0;
  for_each_bit(state.sightings.objects_of.row(drone), [&](Index object) {
    covered += count_bits(state.sightings.drones_of.row(object)) >= world.model.k ? 1 : 0;
  });
  return covered * full_coverage(state) / std::max<Index>(state.roster.count, 1);
}

}  // namespace

extern const Checker kGoalChecker{
    .name = "goal",
    .help = "Difference between the two utilities",
    .distance =
        [](const Comparison& now) {
          // Counts first: equal gaps then give equal distances, whatever the utilities.
          return mean_utility(coverage_gap(now.physical, now.digital), 1,
                              full_coverage(now.physical));
        },
    .recall = Recall::nothing,
    .bytes = [](const World&, const State&) { return kBytesPerNumber; },
    .threshold = 0.1,
    .thresholds =
        [](const World& world) { return share_thresholds(world.open ? 50 : world.object_count()); },
    .drone_distance =
        [](const Comparison& now, Index drone) {
          return mean_utility(coverage_gap(covered_in_view(now.world, now.physical, drone),
                                           covered_in_view(now.world, now.digital, drone)),
                              1, full_coverage(now.physical));
        },
    .drones_bytes = [](const World& world,
                       const State&) { return kBytesPerNumber * world.drone_count(); },
};

}  // namespace dronetwin
