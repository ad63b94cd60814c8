#pragma once

#include <array>
#include <string_view>

#include "agents/types.hpp"

namespace dronetwin {

enum class ActionKind : std::uint16_t {
  random_walk,
  respond_and_follow,
  follow,
  notify_and_follow
};

constexpr std::string_view name_of(ActionKind kind) {
  constexpr std::array<std::string_view, 4> kNames{"random-walk", "respond-and-follow", "follow",
                                                   "notify-and-follow"};
  return kNames[static_cast<std::size_t>(kind)];
}

/// What a drone did in a step. Whom it notified is in the mailbag.
struct Action {
  ActionKind kind = ActionKind::random_walk;
  std::uint16_t caller = 0;  ///< whose message it answers, when it responds
  Index object = kNoIndex;   ///< the key of what it moves towards, unless it walks

  bool operator==(const Action&) const = default;
};

}  // namespace dronetwin
