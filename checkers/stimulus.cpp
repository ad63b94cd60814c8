#include <algorithm>

#include "checkers/common.hpp"

namespace dronetwin {
namespace {

double sightings_differ(const Comparison& now, Index drone) {
  const auto real = now.physical.sightings.objects_of.row(drone);
  const auto twin = now.digital.sightings.objects_of.row(drone);
  if (!now.world.open) return real == twin ? 0 : 1;
  bool same = count_bits(real) == count_bits(twin);
  for_each_bit(real, [&](Index place) {
    const Index there = place_in(now.digital, now.physical, place);
    same = same && there != kNoIndex && has_bit(twin, there);
  });
  return same ? 0 : 1;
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
    .lists_all_thresholds = true,
    .reads = {.sightings = true},
};

}  // namespace dronetwin
