#include <algorithm>

#include "checkers/common.hpp"

namespace dronetwin {
namespace {

double sightings_differ(const Comparison& now, Index drone) {
  return std::ranges::equal(now.physical.sightings.objects_of.row(drone),
                            now.digital.sightings.objects_of.row(drone))
             ? 0
             : 1;
}

}  // namespace

extern const Checker kStimulusChecker{
    .name = "stimulus",
    .help = "Share of drones that sensed different objects",
    .distance = mean_over_drones<sightings_differ>,
    .recall = Recall::nothing,
    .bytes =
        [](const World& world, const State& physical) {
          return kBytesPerLabel * count_sightings(world, physical);
        },
    .threshold = 0.25,
    .thresholds = drone_share_thresholds,
    .drone_distance = sightings_differ,
};

}  // namespace dronetwin
