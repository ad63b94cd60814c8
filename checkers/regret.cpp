#include "checkers/common.hpp"

namespace dronetwin {
namespace {

Coverage gap_of_tick(const Comparison& now) {
  return coverage_gap(coverage(now.physical), now.forecast.median);
}

double added_up(const Comparison& now, Coverage gap) {
  return mean_utility(now.remembered<Coverage>() += gap, 1, full_coverage(now.physical));
}

}  // namespace

extern const Checker kRegretChecker{
    .name = "regret",
    .help = "The gap in utility, added up since the last update",
    .distance = [](const Comparison& now) { return added_up(now, gap_of_tick(now)); },
    .recall = Recall::since_update,
    .bytes = [](const World&, const State&) { return kBytesPerNumber; },
    .threshold = 0.3,
    .thresholds = summed_gap_thresholds,
    .drone_distance = [](const Comparison& now,
                         Index drone) { return added_up(now, gap_in_view(now, drone)); },
    .drones_bytes = [](const World& world,
                       const State&) { return kBytesPerNumber * world.drone_count(); },
    .gap = gap_of_tick,
    .reads = {.utility = true},
};

}  // namespace dronetwin
