#include <cmath>

#include "checkers/common.hpp"
#include "sim/differences.hpp"

namespace dronetwin {

extern const Checker kStateAllChecker{
    .name = "state-all",
    .help = "Euclidean distance over all drones and all objects, sensed or not",
    .distance =
        [](const Comparison& now) {
          return std::sqrt(squared_difference(now.physical.drones, now.digital.drones) +
                           squared_difference(now.physical.objects, now.digital.objects));
        },
    .recall = Recall::nothing,
    .bytes =
        [](const World& world, const State&) {
          return kBytesPerPosition * (world.drone_count() + world.object_count());
        },
    .threshold = 5,
    .thresholds = euclidean_thresholds,
    .drone_distance =
        [](const Comparison& now, Index drone) {
          return std::sqrt(squared_length(now.physical.drones[drone] - now.digital.drones[drone]) +
                           squared_difference(now.physical.objects, now.digital.objects));
        },
    .drones_bytes =
        [](const World& world, const State&) {
          return kBytesPerPosition * world.drone_count() * (1 + world.object_count());
        },
};

}  // namespace dronetwin
