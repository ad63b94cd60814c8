#include <cmath>

#include "checkers/common.hpp"
#include "sim/differences.hpp"

namespace dronetwin {

extern const Checker kStateChecker{
    .name = "state",
    .help = "Euclidean distance over the drones and the objects that a physical drone sensed",
    .distance =
        [](const Comparison& now) {
          return std::sqrt(squared_difference(now.physical.drones, now.digital.drones) +
                           squared_misses(now, now.physical.sightings.sensed.row(0)));
        },
    .recall = Recall::nothing,
    .bytes =
        [](const World& world, const State& physical) {
          return kBytesPerPosition * world.drone_count() +
                 bytes_per_object(physical) * count_bits(physical.sightings.sensed.row(0));
        },
    .threshold = 5,
    .thresholds = position_thresholds,
    .drone_distance =
        [](const Comparison& now, Index drone) {
          return std::sqrt(squared_length(now.physical.drones[drone] - now.digital.drones[drone]) +
                           squared_misses(now, now.physical.sightings.objects_of.row(drone)));
        },
    .drones_bytes =
        [](const World& world, const State& physical) {
          return kBytesPerPosition * world.drone_count() +
                 bytes_per_object(physical) * count_sightings(world, physical);
        },
    .reads = {.positions = true},
};

}  // namespace dronetwin
