#include <cmath>

#include "checkers/common.hpp"
#include "sim/differences.hpp"

namespace dronetwin {

extern const Checker kKnowledgeChecker{
    .name = "knowledge",
    .help = "Euclidean distance between the two pheromone graphs",
    .distance =
        [](const Comparison& now) {
          // Every pair is held twice.
          return std::sqrt(squared_difference(now.physical.pheromones, now.digital.pheromones) / 2);
        },
    .recall = Recall::nothing,
    .bytes = [](const World&, const State& physical) -> std::uint64_t {
      return kBytesPerNumber * physical.pheromones.pairs();
    },
    .threshold = 5,
    .thresholds = euclidean_thresholds,
    .drone_distance =
        [](const Comparison& now, Index drone) {
          return std::sqrt(
              squared_difference(now.physical.pheromones, now.digital.pheromones, drone));
        },
    .drones_bytes = [](const World&, const State& physical) -> std::uint64_t {
      return 2 * kBytesPerNumber * physical.pheromones.pairs();
    },
    .reads = {.pheromones = true},
};

}  // namespace dronetwin
