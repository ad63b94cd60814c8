#include <algorithm>

#include "agents/behaviours/common.hpp"

namespace dronetwin {
namespace {

void call_the_nearest(Drone& drone, const SeenObject& target) {
  thread_local std::vector<std::pair<double, Index>> kept;  // so as not to allocate
  auto& by_distance = kept;
  by_distance.clear();
  const Vec2 here = drone.position();
  for (const Neighbour& other : drone.neighbours())
    by_distance.emplace_back(squared_length(other.position - here), other.index);
  const auto nearest =
      std::span(by_distance)
          .first(std::min<std::size_t>(drone.model().team - 1, by_distance.size()));
  std::ranges::partial_sort(by_distance, by_distance.begin() + std::ssize(nearest));
  for (const auto& [distance, other] : nearest) {
    if (!drone.is_seen_by(target, other)) drone.call(other);
  }
}

}  // namespace

extern const Behaviour kNearestBehaviour{
    .name = "nearest",
    .help = "Follows a target, and calls the drones that are nearest to itself",
    .decide = [](Drone& drone) { return follow_or_answer(drone, call_the_nearest); },
    .picks_at_random = true,
    .reason = CallerWords{.calls = "chooses the drones nearest to itself",
                          .silent = "the nearest drones see it already"},
};

}  // namespace dronetwin
