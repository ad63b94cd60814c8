#include <cmath>

#include "checkers/common.hpp"

namespace dronetwin {
namespace {

double covered_in_view(const World& world, const State& state, Index drone) {
  double covered = 0;
  for_each_bit(state.sightings.objects_of.row(drone), [&](Index object) {
    covered += count_bits(state.sightings.drones_of.row(object)) >= world.model.k ? 1 : 0;
  });
  return covered;
}

}  // namespace

extern const Checker kGoalChecker{
    .name = "goal",
    .help = "Difference between the two utilities",
    .distance =
        [](const Comparison& now) {
          // Counts first: equal gaps then give equal distances, whatever the utilities.
          const double physical = now.physical.sightings.covered;
          return std::abs(physical - now.digital.sightings.covered) / now.world.object_count();
        },
    .recall = Recall::nothing,
    .bytes = [](const World&, const State&) { return kBytesPerNumber; },
    .threshold = 0.1,
    .thresholds = [](const World& world) { return share_thresholds(world.object_count()); },
    .drone_distance =
        [](const Comparison& now, Index drone) {
          return std::abs(covered_in_view(now.world, now.physical, drone) -
                          covered_in_view(now.world, now.digital, drone)) /
                 now.world.object_count();
        },
    .drones_bytes = [](const World& world,
                       const State&) { return kBytesPerNumber * world.drone_count(); },
};

}  // namespace dronetwin
