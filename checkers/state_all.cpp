#include <cmath>

#include "checkers/common.hpp"
#include "sim/differences.hpp"
#include "sim/presence.hpp"

namespace dronetwin {

namespace {

/// Squared. An object that only one world has is a `range` away.
double all_objects_apart(const Comparison& now) {
  return squared_misses(now, all_objects(now.world, now.physical)) +
         count_lacking(now.digital, now.physical) * now.world.model.range * now.world.model.range;
}

}  // namespace

extern const Checker kStateAllChecker{
    .name = "state-all",
    .help = "Euclidean distance over all drones and all objects, sensed or not",
    .distance =
        [](const Comparison& now) {
          return std::sqrt(squared_difference(now.physical.drones, now.digital.drones) +
                           all_objects_apart(now));
        },
    .recall = Recall::nothing,
    .bytes =
        [](const World& world, const State& physical) {
          return kBytesPerPosition * world.drone_count() +
                 bytes_per_object(physical) * physical.roster.count;
        },
    .threshold = 5,
    .thresholds = position_thresholds,
    .drone_distance =
        [](const Comparison& now, Index drone) {
          return std::sqrt(squared_length(now.physical.drones[drone] - now.digital.drones[drone]) +
                           all_objects_apart(now));
        },
    .drones_bytes =
        [](const World& world, const State& physical) {
          return world.drone_count() *
                 (kBytesPerPosition + bytes_per_object(physical) * physical.roster.count);
        },
    .reads = {.positions = true, .unseen_objects = true},
};

}  // namespace dronetwin
