#include <nlohmann/json.hpp>

#include "gui/dashboard_model.hpp"
#include "gui/model/exports.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST_F(DashboardModel, RacesCheckersAsRunWould) {
  session.view = View::race;
  go_to(0);
  for (const Time tick : {700, 250}) go_to(tick);
  ASSERT_EQ(session.race.lanes().size(), 5);
  EXPECT_EQ(session.race.lanes()[1].worlds.metrics(),
            run_scenario(scene(
                "scene4", {"manager.checker=state", "manager.target_rate=0.05", "run.steps=250"})));
  const auto leads = [&](const Race::Lane& lane) { return session.race.standing(lane).leads; };
  EXPECT_EQ(std::ranges::count_if(session.race.lanes(), leads), 1);
  session.race.at_equal_cost = false;
  settle();
  EXPECT_EQ(session.race.lanes()[1].worlds.metrics(),
            run_scenario(scene("scene4", {"manager.checker=state", "run.steps=250"})));
}

TEST_F(DashboardModel, BreaksATieInItsRaceByTheUpdates) {
  session.set_condition(Condition::none);
  session.view = View::race;
  go_to(0);
  go_to(200);
  EXPECT_EQ(session.race.standing(session.race.lanes().front()).text, "tied");
  EXPECT_EQ(session.race.standing(session.race.lanes().back()).text, "more updates");
}

TEST_F(DashboardModel, StartsItsRaceAndItsSweepFromTheCheckerInUse) {
  session.start(
      scene("scene4", {"manager.checker=periodic", "manager.threshold=4", "run.steps=100"}));
  go_to(100);
  session.view = View::race;
  settle();
  EXPECT_EQ(session.race.rules.front().checker->name, "periodic");
  EXPECT_EQ(std::pair(session.race.rules.size(), session.race.rate),
            std::pair(std::size_t{5}, 0.2));
  for (const Race::Lane& lane : session.race.lanes()) EXPECT_LE(lane.worlds.metrics().updates, 23);
  session.pareto.seeds = 1;
  session.sweep();
  settle();
  EXPECT_EQ(session.pareto.result.value().by_error.front().checkers.back().name, "periodic");
}

TEST_F(DashboardModel, SweepsInTheBackgroundAndEachPointIsARun) {
  session.playing = false;
  session.pareto.sweep({"long", with(session.settings(), {"run.steps=1e9"})});
  session.pareto.job.cancel();
  EXPECT_FALSE(session.busy());
  session.sweep();
  settle();
  const SweepFindings& result = session.pareto.result.value();
  const CheckerScore& state = result.by_error.front().checkers[1];
  const Tradeoff point = state.front.points().at(5);
  EXPECT_EQ(run_scenario(session.pareto.order->run_of(state, point)).deviation, point.error);
  session.pareto.sweep({"long", with(session.settings(), {"run.steps=1e9"})});
  session.pareto.job.cancel();
  EXPECT_EQ(session.pareto.order.value().scene.label, "scene4") << "a stop keeps the last result";
}

TEST_F(DashboardModel, JudgesItsSweepAndItsRaceByTheChosenMeasure) {
  session.set_condition(Condition::three);
  session.set("run.measure", std::string("ahead"));
  session.set("run.steps", 120.0);
  session.playing = false;
  session.pareto.bound = true;
  session.sweep();
  settle();
  const SweepFindings& result = session.pareto.result.value();
  EXPECT_FALSE(result.by_error.front().checkers.back().is_bound);
  EXPECT_FALSE(result.verdict.rivals.front().shares_draws);
  EXPECT_GT(result.verdict.baselines.persistence, 0);
  const CheckerScore& state = result.by_error.front().checkers[1];
  const Tradeoff point = state.front.points().at(2);
  const Metrics alone = run_scenario(session.pareto.order->run_of(state, point));
  EXPECT_EQ(alone.error, point.error);
  EXPECT_NE(alone.error, alone.deviation);

  Race race;
  race.at_equal_cost = false;
  race.follow(session.settings(), 120, Deadline::max());
  EXPECT_EQ(race.lanes().front().error.back().y, run_scenario(session.settings()).error);
}

TEST_F(DashboardModel, ExportsItsSweepAndGivesCommandsThatRepeatIt) {
  session.set_condition(Condition::three);
  session.set("run.measure", std::string("ahead"));
  session.set("run.steps", 60.0);
  session.set("model.range", 8.0);
  session.playing = false;
  session.pareto.seeds = 2;
  session.sweep();
  settle();
  const Sandbox box;
  export_sweep(session, box / "kept");
  settle();
  EXPECT_THAT(box.read("kept/report.html"), HasSubstr("regret"));
  const auto errors = [&](const std::string& folder) {
    std::vector<std::string> column;
    for (const CsvRecord& run : box.csv(folder + "/runs.csv")) column.push_back(run.at("error"));
    return column;
  };
  std::size_t drawn = 0;
  for (const Series& series : session.pareto.arrived->chart().series) drawn += series.points.size();
  EXPECT_EQ(drawn, errors("kept").size());
  for (const std::string& command :
       {sweep_command(session).value(), exported_sweep_command("kept")}) {
    box.json("rm -rf sweep; " + command);
    EXPECT_EQ(errors("sweep"), errors("kept")) << command;
    EXPECT_EQ(box.csv("sweep/runs.csv").front().at("condition"), "III") << command;
  }
}

TEST_F(DashboardModel, JudgesTheRunAsTheCommandsDo) {
  go_to(400);
  session.trust.start({run_so_far(session), session.settings()});
  settle();
  const Sandbox box;
  box.json("dronetwin run scene4 --steps 400 --out run");
  EXPECT_EQ(box.json("dronetwin fidelity run")["score"],
            session.trust.result.value().fidelity.alignment.score);
  EXPECT_EQ(box.json("dronetwin audit --scene scene4")["ad"]["p"],
            session.trust.result.value().audit.ad.p);
  TrustReport report = session.trust.result.value();
  EXPECT_THAT(alignment_scope(report), HasSubstr("400 ticks of this run"));
  EXPECT_THAT(audit_scope(report), HasSubstr("A separate experiment: 100 times"));
  report.audit.errs.assign(report.fidelity.verdict() == "faithful" ? 1 : 0, "high");
  EXPECT_THAT(how_both_hold(report), HasSubstr("Both can hold"));
}

TEST_F(DashboardModel, RacesInBytesOnceACheckerChoosesRecords) {
  const Scenario run = scene("scene4", {"manager.checker=priority", "manager.coding=compact",
                                        "manager.target_bytes=16", "run.steps=100"});
  session.start(run);
  session.view = View::race;
  go_to(0);
  go_to(100);
  EXPECT_EQ(session.race.lanes().front().worlds.metrics(), run_scenario(run));
  for (const Race::Lane& lane : session.race.lanes()) EXPECT_LE(lane.cost.back().y, 16 * 120);
  EXPECT_EQ(race_charts(session.race).front().title, "Bytes so far");
}

TEST(Race, GivesEachCheckerWhatItNeedsForTheWholeRun) {
  Race race;
  race.at_equal_cost = false;
  race.rules = {{find_checker("priority")}, {find_checker("doubt")}};
  const Scenario script =
      scene("scene4", {"manager.mode=per-drone", "manager.window=2",
                       "changes=[{after: 9, set: {manager.window: 4, manager.twin: hold}}]"});
  ASSERT_TRUE(race.follow(script, 30, kNoDeadline));
  const ManagerSettings& chooser = race.lanes()[0].worlds.scenario().manager;
  const ManagerSettings& doubter = race.lanes()[1].worlds.scenario().manager;
  EXPECT_TRUE(!chooser.is_per_drone() && chooser.window == 1);
  EXPECT_TRUE(doubter.is_per_drone() && doubter.window == 4 && doubter.twin->has_members());
}

TEST_F(DashboardModel, SweepsACheckerThatChoosesRecordsOnlyWhereItCanRun) {
  session.start(scene("scene4", {"manager.checker=priority", "run.steps=60"}));
  session.playing = false;
  session.pareto.seeds = 1;
  session.sweep();
  settle();
  const CheckerScore& priority = session.pareto.result.value().by_error.front().checkers.back();
  ASSERT_EQ(priority.name, "priority");
  EXPECT_TRUE(session.pareto.by_bytes);
  const Tradeoff point = priority.bytes_front.points().back();
  EXPECT_EQ(run_scenario(session.pareto.order->run_of(priority, point)).deviation, point.error);
  session.set("manager.window", 2.0);
  session.sweep();
  settle();
  EXPECT_NE(session.pareto.result.value().by_error.front().checkers.back().name, "priority");
}

}  // namespace
}  // namespace dronetwin::test
