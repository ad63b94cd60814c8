#include <cmath>

#include "checkers/common.hpp"

namespace dronetwin {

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
          return mean_utility(gap_in_view(now, drone), 1, full_coverage(now.physical));
        },
    .drones_bytes = [](const World& world,
                       const State&) { return kBytesPerNumber * world.drone_count(); },
    .lists_all_thresholds = true,
    .reads = {.utility = true},
};

}  // namespace dronetwin
