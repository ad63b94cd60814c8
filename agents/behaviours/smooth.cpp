#include "agents/behaviours/common.hpp"

namespace dronetwin {
namespace {

void call_by_chance(Drone& drone, const SeenObject& target) {
  const double strongest = drone.strongest_link();
  for (const Neighbour& other : drone.neighbours()) {
    if (!drone.is_seen_by(target, other.index) &&
        drone.random(other.id) < (1 + drone.link(other.index)) / (1 + strongest))
      drone.call(other.index);
  }
}

}  // namespace

extern const Behaviour kSmoothBehaviour{
    .name = "smooth",
    .help = "Follows a target, and calls each drone with a chance that grows with their link",
    .decide = [](Drone& drone) { return follow_or_answer(drone, call_by_chance); },
    .calls = Behaviour::Calls::everyone,
    .picks_at_random = true,
    .reason = CallerWords{.calls = "draws its helpers by the strength of its links",
                          .silent = "it drew no drone that does not see it"},
};

}  // namespace dronetwin
