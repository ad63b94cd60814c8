#include "gui/model/recent_updates.hpp"

#include <fmt/format.h>

#include "gui/dashboard_model.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

class UpdateMarks : public DashboardModel {
 protected:
  const RecentUpdates& updates() const { return session.timeline.now().updates; }
  std::string caption() const { return updates().captions(session.worlds()).front(); }

  /// Checks the marks of one map against the twin's own list, and returns how many there are.
  std::size_t check_marks(const State& state) const {
    if (updates().last() == nullptr) return 0;
    const Records& held = session.worlds().twin().updated_by;
    std::vector<RecordMark> drones;
    std::vector<RecordMark> objects;
    for (Index drone = 0; drone < state.actions.size(); ++drone) {
      if (held.has_drone(drone)) drones.push_back({drone});
    }
    for (Index place = 0; place < state.roster.count; ++place) {
      if (held.has_object(state.roster.key(place))) objects.push_back({place});
    }
    const RecordMarks marks = updates().marks_in(state);
    if (marks.spans_the_map) {
      EXPECT_EQ(drones.size(), state.actions.size());
      drones.clear();
      objects.clear();
    }
    EXPECT_EQ(marks.drones, drones);
    EXPECT_EQ(marks.objects, objects);
    return drones.size() + objects.size();
  }
};

TEST_F(UpdateMarks, AWholeUpdateHasOneMarkAndTheFirstStateNone) {
  session.start(scene("scene4", {"manager.checker=none"}));
  go_to(5);
  EXPECT_EQ(caption(), "No update has arrived yet");
  EXPECT_FALSE(updates().marks_in(session.worlds().digital()).spans_the_map);
  session.update_now();
  go_to(7);
  EXPECT_EQ(caption(), "Last update: whole, 10 drones, 20 objects (2 ticks old)");
  EXPECT_TRUE(updates().marks_in(session.worlds().digital()).spans_the_map);
  EXPECT_EQ(check_marks(session.worlds().digital()), 0);
  EXPECT_THAT(updates().explanation(), HasSubstr("10.0 drones and 20.0 objects"));
  go_to(4);
  EXPECT_EQ(updates().last(), nullptr);
}

TEST_F(UpdateMarks, AreThoseOfTheTwinsLastUpdateInBothWorlds) {
  for (const char* name : {"scene4", "walkers"}) {
    for (const char* design : {"manager.checker=priority", "manager.checker=dead-reckoning",
                               "manager.mode=per-drone", "threats.seen_only=true"}) {
      for (const char* link : {"link.jitter=0", "link.jitter=4"}) {
        SCOPED_TRACE(fmt::format("{} {} {}", name, design, link));
        session.start(scene(name, {"threats=III", "manager.checker=state", "manager.threshold=0.1",
                                   "manager.coding=compact", design, link}));
        std::size_t marks = 0;
        for (Time tick = 1; tick <= 60; ++tick) {
          go_to(tick);
          marks +=
              check_marks(session.worlds().physical()) + check_marks(session.worlds().digital());
        }
        EXPECT_GT(marks, 0);
      }
    }
  }
}

TEST_F(UpdateMarks, OfEarlierUpdatesFadeAndThoseOfTheLastStay) {
  session.start(scene("scene4", {"threats=III", "manager.checker=priority", "manager.update=keep",
                                 "manager.coding=compact"}));
  go_to(100);
  const auto strengths = [&](std::optional<double> tick) {
    std::vector<double> all;
    const RecordMarks marks = updates().marks_in(session.worlds().digital(), tick);
    for (const auto* list : {&marks.drones, &marks.objects}) {
      for (const RecordMark& mark : *list) all.push_back(mark.strength);
    }
    return all;
  };
  const std::vector<double> last = strengths(std::nullopt);
  EXPECT_EQ(last.size(), updates().last()->drones + updates().last()->objects);
  EXPECT_GT(strengths(100).size(), last.size());
  EXPECT_EQ(std::ranges::count(strengths(100), 1), std::ssize(last));
  EXPECT_EQ(strengths(100 + RecentUpdates::kTicksToFade), last);
}

TEST_F(UpdateMarks, CountTheTracksThatHaveLeft) {
  session.start(scene("walkers", {"manager.checker=dead-reckoning"}));
  while (updates().last() == nullptr || updates().last()->departures == 0) {
    ASSERT_LT(session.timeline.tick(), session.timeline.last_tick());
    go_to(session.timeline.tick() + 1);
  }
  EXPECT_THAT(caption(), HasSubstr("departure"));
}

}  // namespace
}  // namespace dronetwin::test
