#include "checkers/common.hpp"

namespace dronetwin {

extern const Checker kActionChecker{
    .name = "action",
    .help = "Share of drones whose kind of action differs",
    .distance =
        [](const Comparison& now) {
          return mean_over_drones(now.world, [&](Index drone) {
            return now.physical.actions[drone].kind != now.digital.actions[drone].kind;
          });
        },
    .bytes = [](const World& world, const State&) { return kBytesPerLabel * world.drone_count(); },
    .threshold = 0.25,
    .thresholds = drone_share_thresholds,
};

}  // namespace dronetwin
