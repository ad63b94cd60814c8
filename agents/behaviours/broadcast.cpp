#include "agents/behaviours/common.hpp"

namespace dronetwin {
namespace {

void call_everyone(Drone& drone, const SeenObject& target) {
  for (const Neighbour& other : drone.neighbours()) {
    if (!drone.is_seen_by(target, other.index)) drone.call(other.index);
  }
}

}  // namespace

extern const Behaviour kBroadcastBehaviour{
    .name = "broadcast",
    .help = "Follows a target, and calls every drone that does not see it",
    .decide = [](Drone& drone) { return follow_or_answer(drone, call_everyone); },
    .calls = Behaviour::Calls::everyone,
    .picks_at_random = true,
    .reason = CallerWords{.calls = "calls all who do not see it",
                          .silent = "no other drone is left to call"},
};

}  // namespace dronetwin
