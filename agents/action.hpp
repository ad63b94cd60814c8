#pragma once

#include "agents/types.hpp"

namespace dronetwin {

enum class ActionKind : std::uint16_t {
  random_walk,
  respond_and_follow,
  follow,
  notify_and_follow
};

/// What a drone did in a step. Whom it notified is in the mailbag.
struct Action {
  ActionKind kind = ActionKind::random_walk;
  std::uint16_t caller = 0;  ///< A drone that responds answers this drone.
  Index object = kNoIndex;   ///< Unless it walks, it moves towards the object with this key.

  bool operator==(const Action&) const = default;
};

}  // namespace dronetwin
