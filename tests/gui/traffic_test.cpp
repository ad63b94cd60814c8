#include "gui/model/traffic.hpp"

#include "gui/dashboard_model.hpp"
#include "gui/model/explain.hpp"
#include "gui/model/exports.hpp"
#include "gui/model/link.hpp"
#include "io/scene/link_trace.hpp"
#include "studies/run/charts.hpp"

namespace dronetwin::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Lockstep after_ticks(Time ticks, const Scenario& scenario) {
  Lockstep worlds(scenario);
  worlds.run_until(ticks);
  return worlds;
}

/// It can send once in ten ticks.
SharedTrace stalling_trace() { return read_trace(Source{"stalls.up", "1000\n"}); }

std::optional<Chart> age_chart_of(const Session& session) {
  for (const Chart& chart : run_charts(session.timeline.now().whole_run(), session.worlds())) {
    if (is_called(chart, "age")) return chart;
  }
  return std::nullopt;
}

TEST(TrafficView, PlacesAPacketByItsTicksOfFlight) {
  Lockstep worlds(scene("scene4", {"manager.checker=none", "threats.delay=4"}));
  worlds.run_until(1);
  worlds.update_now();
  for (const double way : {0.125, 0.375, 0.625, 0.875}) {
    const std::vector<Bunch> flying = view_traffic(worlds, 20).in_flight;
    ASSERT_EQ(flying.size(), 1);
    EXPECT_EQ(std::pair(flying[0].kind, flying[0].way), std::pair(PacketKind::update, way));
    EXPECT_EQ(view_traffic(worlds, 20, 0.5).in_flight[0].way, way - 0.125);
    worlds.tick();
  }
  EXPECT_THAT(view_traffic(worlds, 20).in_flight, testing::IsEmpty());
}

TEST(TrafficView, ShowsHowMuchOfTheFirstPacketHasLeft) {
  // A reading of this scene has 360 bytes.
  const Lockstep worlds = after_ticks(2, scene("scene4", {"link.rate=120"}));
  const TrafficView view = view_traffic(worlds, 20);
  EXPECT_EQ(view.queued, 2);
  EXPECT_EQ(view.head_of_queue.at(0).kind, PacketKind::reading);
  EXPECT_DOUBLE_EQ(view.share_left, 2.0 / 3);
  EXPECT_THAT(explain_traffic(worlds),
              testing::AllOf(HasSubstr("queue: 2 readings"), HasSubstr("240 of 360 bytes")));
}

TEST(TrafficView, GathersThousandsOfPacketsIntoAFewBunches) {
  const Lockstep worlds =
      after_ticks(3000, scene("pair", {"threats.delay=10000", "run.steps=3000"}));
  const TrafficView view = view_traffic(worlds, 10);
  std::size_t packets = 0;
  for (const Bunch& bunch : view.in_flight) packets += bunch.count;
  EXPECT_EQ(packets, 3000);
  EXPECT_EQ(view.in_flight.size(), 3);
}

TEST(TrafficView, HasAKeyOfThePacketsThatTheManagerUses) {
  using enum PacketKind;
  const auto kinds = [](const std::string& edit) {
    return view_traffic(Lockstep(scene("scene4", {"threats.delay=1", edit})), 1).kinds;
  };
  EXPECT_THAT(kinds("manager.site=twin"), ElementsAre(update, reading, request));
  EXPECT_THAT(kinds("manager.site=sender"), ElementsAre(update, acknowledgement));
  EXPECT_THAT(kinds("manager.checker=periodic"), ElementsAre(update));
  EXPECT_THAT(kinds("manager.checker=priority"), ElementsAre(update, acknowledgement));
  EXPECT_THAT(kinds("manager.checker=dead-reckoning"), ElementsAre(update));
}

TEST(TrafficView, SaysHowTheLinkIs) {
  EXPECT_THAT(traffic_captions(Lockstep(scene("scene4", {"link.rate=120", "threats.delay=2"}))),
              ElementsAre("Link: 9.6 kbit/s, delay 2", "Link: 9.6 kbit/s", "Link"));
  const Lockstep out = after_ticks(1, scene("scene4", {"threats.loss=1", "link.burst=5"}));
  EXPECT_TRUE(view_traffic(out, 1).is_out);
  EXPECT_EQ(traffic_captions(out).back(), "Outage");
}

TEST_F(DashboardModel, ChartsTheAgeOnceTheLinkIsReal) {
  go_to(10);
  EXPECT_FALSE(age_chart_of(session));
  session.update_now();
  session.set("link.burst", 5.0);
  session.set("threats.loss", 1.0);
  go_to(30);
  session.set("threats.loss", 0.0);
  go_to(100);
  const Chart chart = age_chart_of(session).value();
  EXPECT_EQ(chart.series.at(0).points.at(29).y, 20);
  const std::vector<Box>& outages = chart.bars.at(0).boxes;
  ASSERT_EQ(outages.size(), 1);
  EXPECT_EQ(outages[0].width(), 20);
  EXPECT_THAT(charts_svg(session), HasSubstr("outage"));
}

TEST_F(DashboardModel, TakesATraceInMidRunAndHandsItOnInALink) {
  go_to(10);
  session.set("link.trace", stalling_trace());
  go_to(50);
  double stalled = 0;
  const Chart chart = age_chart_of(session).value();
  for (const Box& stall : chart.bars.at(1).boxes) stalled += stall.width();
  EXPECT_NEAR(stalled, 36, 1);
  for (const bool from_the_start : {false, true}) {
    if (from_the_start) session.reset();
    EXPECT_FALSE(repeat_command(session)) << "it takes a file";
    Session other(load_scenario("pair"), "pair");
    PageLink(link_of(session)).open_in(other);
    EXPECT_TRUE(other.timeline.script() == session.timeline.script());
  }
}

TEST_F(DashboardModel, NotesWhenAnUpdateArrivesAndNotOnlyWhenItIsSent) {
  session.start(scene("scene4", {"manager.checker=none", "threats.delay=3"}));
  go_to(5);
  session.update_now();
  EXPECT_EQ(session.timeline.now().last_arrival, 0);
  go_to(20);
  EXPECT_EQ(session.timeline.now().last_update, 5);
  EXPECT_EQ(session.timeline.now().last_arrival, 8);
}

TEST_F(DashboardModel, StopsTheLossAndTheOutagesWhereTheyStillGoTogether) {
  session.set("link.burst", 3.0);
  session.set("threats.loss", 0.9);
  EXPECT_EQ(session.settings().threats.loss, 0.75);
  EXPECT_THAT(session.notice, HasSubstr("longer outages"));
  session.set("link.burst", 20.0);
  session.set("threats.loss", 0.9);
  session.set("link.burst", 1.0);
  EXPECT_EQ(session.settings().link.burst, 9);
}

TEST_F(DashboardModel, RewindsAndRacesOnALinkThatChanges) {
  session.start(scene("scene4", {"link.rate=120", "threats.delay=2", "link.jitter=2"}));
  const std::vector<std::pair<const char*, SettingValue>> changes{
      {"manager.site", "sender"},   {"manager.checker", "doubt"},  {"manager.site", "twin"},
      {"manager.twin", "learning"}, {"manager.mode", "per-drone"}, {"link.rate", {}}};
  for (const auto& [key, value] : changes) {
    go_to(session.timeline.tick() + 15);
    session.set(key, value);
    session.end_gesture();
  }
  go_to(120);
  EXPECT_EQ(metrics(), run_scenario(run_so_far(session)));
  session.view = View::race;
  go_to(70);
  EXPECT_EQ(metrics(), run_scenario(run_so_far(session)));
  EXPECT_EQ(session.race.lanes().back().worlds.ticks(), 70);
}

TEST(Introduction, SaysWhatTheManagerWaitsFor) {
  const auto under = [](const std::string& link, const std::string& manager) {
    return introduction(Lockstep(scene("scene4", {link, manager})));
  };
  EXPECT_THAT(under("link.header=8", "manager.site=twin"), HasSubstr("the twin is updated"));
  EXPECT_THAT(under("threats.delay=1", "manager.site=twin"), HasSubstr("asks for an update"));
  EXPECT_THAT(under("threats.delay=1", "manager.site=sender"), HasSubstr("acknowledgement"));
  EXPECT_THAT(under("threats.delay=1", "manager.checker=periodic"), HasSubstr("nothing waits"));
  EXPECT_THAT(under("link.header=8", "manager.checker=priority"), HasSubstr("sends only those"));
  EXPECT_THAT(under("threats.delay=1", "manager.checker=priority"), HasSubstr("acknowledgement"));
  EXPECT_THAT(under("threats.delay=1", "manager.checker=dead-reckoning"), HasSubstr("no answer"));
}

}  // namespace
}  // namespace dronetwin::test
