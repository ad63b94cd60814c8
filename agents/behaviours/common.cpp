#include "agents/behaviours/common.hpp"

#include <algorithm>
#include <ranges>

namespace dronetwin {
namespace {

/// Finds the first of the items that lie nearest to a point, or returns null.
auto* nearest_to(Vec2 point, const auto& items) {
  const auto found = std::ranges::min_element(
      items, {}, [point](const auto& item) { return squared_length(item.position - point); });
  return found == items.end() ? nullptr : &*found;
}

}  // namespace

const SeenObject* nearest_target(Drone& drone) {
  return nearest_to(drone.position(), drone.targets());
}

Action follow_or_answer(Drone& drone, void (*call_helpers)(Drone&, const SeenObject&)) {
  if (const std::span<const SeenObject> targets = drone.targets(); !targets.empty()) {
    const SeenObject& target = targets[drone.pick(static_cast<Index>(targets.size()))];
    if (target.viewers < drone.model().team) call_helpers(drone, target);
    return follow(target);
  }
  // From the back, the newest call comes first, and then that of the lowest id.
  const HelpCall* call = nearest_to(drone.position(), std::views::reverse(drone.calls()));
  return call != nullptr ? answer(*call) : explore();
}

std::string CallerWords::operator()(const Deed& deed) const {
  const std::string wanted = "it wants " + std::to_string(deed.model.team);
  switch (deed.kind) {
    case ActionKind::respond_and_follow:
      return std::string("it sees no important object, and ").append(answers);
    case ActionKind::notify_and_follow:
      return (wanted + ", and ").append(calls);
    case ActionKind::follow:
      if (deed.viewers >= deed.model.team) return wanted + ", so it needs no help";
      return (wanted + ", but ")
          .append(silent)
          .append(deed.model.radio == kEndlessRadio ? "" : ", or its radio does not reach");
    default:
      return "it sees no important object, and has no call to answer";
  }
}

}  // namespace dronetwin
