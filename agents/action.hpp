#pragma once

#include <array>
#include <string_view>

#include "agents/model.hpp"
#include "agents/types.hpp"
#include "base/vec2.hpp"

namespace dronetwin {

/// Python shows these by their numbers, so a new kind goes at the end.
enum class ActionKind : std::uint16_t {
  random_walk,
  respond_and_follow,
  follow,
  notify_and_follow,
  approach,  ///< It heads for an object that it does not see, though nobody called it.
  move,      ///< It makes a move of its own choosing.
  stay,
};
inline constexpr auto kActionNames =
    std::to_array<std::string_view>({"random-walk", "respond-and-follow", "follow",
                                     "notify-and-follow", "approach", "move", "stay"});

/// What a drone did in a step. Whom it notified is in the mailbag.
struct Action {
  ActionKind kind = ActionKind::random_walk;
  std::uint16_t caller = 0;  ///< A drone that responds answers this drone.
  Index object = kNoIndex;   ///< If it moves towards an object, this is that object's key.
  Vec2 move{};               ///< Only the kind `move` has this.

  bool has_object() const { return object != kNoIndex; }
  /// Returns true if it moves towards an object that it sees.
  bool follows() const {
    return kind == ActionKind::follow || kind == ActionKind::notify_and_follow;
  }
  double speed_towards_object(const Model& model) const {
    return follows() ? model.follow_speed : model.respond_speed;
  }
  bool operator==(const Action&) const = default;
};

}  // namespace dronetwin
