#pragma once

#include <gmock/gmock.h>

#include "gui/model/session.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {

inline constexpr Deadline kNoDeadline = Deadline::max();

/// Drives a session without a window.
class DashboardModel : public testing::Test {
 protected:
  void settle() {
    wait_until([&] {
      session.advance(0, kNoDeadline);
      return !session.busy();
    });
  }
  /// Unlike `settle`, this also returns while the session is playing.
  void finish_seeking() {
    wait_until([&] {
      if (session.timeline.seeking()) session.advance(0, kNoDeadline);
      return !session.timeline.seeking();
    });
  }
  void go_to(Time tick) {
    session.seek(tick);
    settle();
  }
  Metrics metrics() const { return session.worlds().metrics(); }

  Session session{load_scenario("scene4"), "scene4"};
};

}  // namespace dronetwin::test
