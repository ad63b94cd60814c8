#include <cmath>

#include "checkers/common.hpp"

namespace dronetwin {

extern const Checker kGoalChecker{
    .name = "goal",
    .help = "Difference between the two utilities",
    .distance =
        [](const Comparison& now) {
          // Counts first: equal gaps then give equal distances, whatever the utilities.
          const double physical = now.physical.sightings.covered;
          return std::abs(physical - now.digital.sightings.covered) / now.world.object_count();
        },
    .bytes = [](const World&, const State&) { return kBytesPerNumber; },
    .threshold = 0.1,
    .thresholds = [](const World& world) { return share_thresholds(world.object_count()); },
};

}  // namespace dronetwin
