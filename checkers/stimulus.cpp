#include <algorithm>

#include "checkers/common.hpp"

namespace dronetwin {

extern const Checker kStimulusChecker{
    .name = "stimulus",
    .help = "Share of drones that sensed different objects",
    .distance =
        [](const Comparison& now) {
          return mean_over_drones(now.world, [&](Index drone) {
            return !std::ranges::equal(now.physical.sightings.objects_of.row(drone),
                                       now.digital.sightings.objects_of.row(drone));
          });
        },
    .bytes =
        [](const World& world, const State& physical) {
          std::uint64_t sightings = 0;
          for (Index drone = 0; drone < world.drone_count(); ++drone) {
            sightings += count_bits(physical.sightings.objects_of.row(drone));
          }
          return kBytesPerLabel * sightings;
        },
    .threshold = 0.25,
    .thresholds = drone_share_thresholds,
};

}  // namespace dronetwin
