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
  std::uint16_t caller = 0;  ///< whose message it answers, when it responds
  Index object = kNoIndex;   ///< the key of what it moves towards, unless it walks

  bool operator==(const Action&) const = default;
};

}  // namespace dronetwin
