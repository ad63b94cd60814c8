#include <algorithm>
#include <cmath>

#include "checkers/common.hpp"

namespace dronetwin {
namespace {

/// A drone and its twin may have different behaviours. A value that one of them lacks counts as 0.
double squared_memory_gap(const Comparison& now, Index drone) {
  const std::span<const double> real = now.physical.memories.of(drone);
  const std::span<const double> twin = now.digital.memories.of(drone);
  double sum = 0;
  for (std::size_t i = 0; i < std::max(real.size(), twin.size()); ++i) {
    const double gap = (i < real.size() ? real[i] : 0) - (i < twin.size() ? twin[i] : 0);
    sum += gap * gap;
  }
  return sum;
}

}  // namespace

extern const Checker kMemoryChecker{
    .name = "memory",
    .help = "Euclidean distance between the values that the drones' behaviours remember",
    .distance =
        [](const Comparison& now) {
          double sum = 0;
          for (Index drone = 0; drone < now.world.drone_count(); ++drone)
            sum += squared_memory_gap(now, drone);
          return std::sqrt(sum);
        },
    .recall = Recall::nothing,
    .bytes = [](const World&, const State& physical) -> std::uint64_t {
      return kBytesPerNumber * physical.memories.size();
    },
    .threshold = 1,
    .thresholds = euclidean_thresholds,
    .drone_distance = [](const Comparison& now,
                         Index drone) { return std::sqrt(squared_memory_gap(now, drone)); },
    .reads = {.memories = true},
};

}  // namespace dronetwin
