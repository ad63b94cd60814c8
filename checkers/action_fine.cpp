#include <algorithm>

#include "checkers/common.hpp"

namespace dronetwin {
namespace {

/// How much of the larger of the two notified sets the other one lacks.
double notified_apart(const Comparison& now, Index drone) {
  const auto real = now.physical.messages.sent_by(drone, now.physical.time);
  const auto twin = now.digital.messages.sent_by(drone, now.digital.time);
  const auto common = std::ranges::count_if(real, [&](const Message& message) {
    return std::ranges::binary_search(twin, message.to, {}, &Message::to);
  });
  const std::size_t larger = std::max({real.size(), twin.size(), std::size_t{1}});
  return 1 - static_cast<double>(common) / static_cast<double>(larger);
}

/// Gives 0 for the same move, and 1 for opposite ones.
double moves_apart(Vec2 real, Vec2 twin) {
  const double total = length(real) + length(twin);
  return total == 0 ? 0 : std::min(1.0, length(real - twin) / total);
}

/// This is the paper's Algorithm 4, extended to the kinds of action that its drones do not have.
double actions_apart(const Comparison& now, Index drone) {
  using enum ActionKind;
  const Action& real = now.physical.actions[drone];
  const Action& twin = now.digital.actions[drone];
  const double other_object = real.object == twin.object ? 0 : 1;
  if (real.kind != twin.kind)
    return real.follows() && twin.follows() ? 0.5 + 0.5 * other_object : 1;
  switch (real.kind) {
    case respond_and_follow:
      return (real.caller == twin.caller ? 0 : 0.2) + 0.2 * other_object;
    case notify_and_follow:
      return 0.5 * notified_apart(now, drone) + 0.5 * other_object;
    case move:
      return moves_apart(real.move, twin.move);
    default:
      return other_object;
  }
}

/// It reads each action, with a label for the caller and for every drone notified.
std::uint64_t action_bytes(const World& /*world*/, const State& physical) {
  std::uint64_t bytes = kBytesPerLabel * count_new_calls(physical);
  for (const Action& action : physical.actions)
    bytes +=
        bytes_of(action) + (action.kind == ActionKind::respond_and_follow ? kBytesPerLabel : 0);
  return bytes;
}

}  // namespace

extern const Checker kActionFineChecker{
    .name = "action-fine",
    .help = "Mean difference of actions, counting the object, the caller and who was notified",
    .distance = mean_over_drones<actions_apart>,
    .recall = Recall::nothing,
    .bytes = action_bytes,
    .threshold = 0.25,
    .thresholds = drone_share_thresholds,
    .drone_distance = actions_apart,
    .lists_all_thresholds = true,
    .reads = {.actions = true, .messages = true},
};

}  // namespace dronetwin
