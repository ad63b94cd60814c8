#include "checkers/common.hpp"

namespace dronetwin {
namespace {

double kinds_differ(const Comparison& now, Index drone) {
  return static_cast<double>(now.physical.actions[drone].kind != now.digital.actions[drone].kind);
}

}  // namespace

extern const Checker kActionChecker{
    .name = "action",
    .help = "Share of drones whose kind of action differs",
    .distance = mean_over_drones<kinds_differ>,
    .recall = Recall::nothing,
    .bytes = [](const World& world, const State&) { return kBytesPerLabel * world.drone_count(); },
    .threshold = 0.25,
    .thresholds = drone_share_thresholds,
    .drone_distance = kinds_differ,
    .lists_all_thresholds = true,
    .reads = {.actions = true},
};

}  // namespace dronetwin
