#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <random>

#include "gui/model/explain.hpp"
#include "gui/model/exports.hpp"
#include "gui/model/session.hpp"
#include "gui/model/snap.hpp"
#include "gui/model/stacks.hpp"
#include "io/scene/write.hpp"
#include "studies/run/charts.hpp"
#include "studies/run/metrics.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

constexpr Deadline kNoDeadline = Deadline::max();

class DashboardModel : public testing::Test {
 protected:
  void settle() {
    ASSERT_TRUE(eventually([&] {
      session.advance(0, kNoDeadline);
      return !session.busy();
    }));
  }
  void go_to(Time tick) {
    session.seek(tick);
    settle();
  }
  Metrics metrics() const { return session.worlds().metrics(); }

  Session session{load_scenario("scene4"), "scene4"};
};

TEST_F(DashboardModel, HasTheNumbersOfRunAlsoAfterAnyRewind) {
  std::mt19937 random(1);
  for (int jump = 0; jump < 30; ++jump) {
    const Time tick = 1 + static_cast<Time>(random() % 9000);
    go_to(tick);
    ASSERT_EQ(metrics(), run_scenario(scene("scene4", {"run.steps=" + std::to_string(tick)})));
    ASSERT_EQ(session.timeline.now().recent.back().time, tick + 1);
  }
}

TEST_F(DashboardModel, PlaysAtItsSpeedAndPausesAtTheRunsLength) {
  session.speed = 10;
  for (int frame = 0; frame < 8; ++frame) session.advance(0.25, kNoDeadline);
  EXPECT_EQ(session.timeline.tick(), 21);
  session.speed = kFlatOut;
  session.advance(0.01, kNoDeadline);
  EXPECT_FALSE(session.playing);
  EXPECT_EQ(metrics(), run_scenario(scene("scene4")));
}

TEST_F(DashboardModel, KeepsChangesThroughARewindAndExportsAFileThatRepeatsThem) {
  go_to(64);
  session.set("manager.checker", "state");
  session.set_condition(Condition::two);
  go_to(150);
  session.update_now();
  session.set("threats.hidden.range", 8.0);
  session.set("threats.delay", 2.0);
  go_to(200);
  session.set_condition(Condition::one);
  go_to(300);
  const Metrics before = metrics();
  const std::vector<Sample> charted = session.timeline.now().whole_run();
  EXPECT_NE(before, run_scenario(scene("scene4", {"run.steps=300"})));
  for (const Time tick : {10, 170, 64, 299}) go_to(tick);
  go_to(300);
  EXPECT_EQ(metrics(), before);
  EXPECT_TRUE(session.timeline.now().whole_run() == charted);
  EXPECT_FALSE(repeat_command(session));
  EXPECT_EQ(run_scenario(from_yaml(scenario_yaml(run_so_far(session)))), before);

  const Sandbox box;
  export_run(session, box / "out");
  settle();
  EXPECT_EQ(Json::parse(box.read("out/summary.json"))["deviation"], before.deviation);
}

TEST_F(DashboardModel, DropsTheFutureWhenThePastIsChanged) {
  go_to(200);
  session.set("manager.threshold", 50.0);
  go_to(100);
  session.set("manager.interval", 4.0);
  EXPECT_EQ(session.timeline.furthest().worlds.ticks(), 100);
  go_to(400);
  EXPECT_EQ(metrics(),
            run_scenario(scene("scene4", {"run.steps=400",
                                          "changes=[{after: 100, set: {manager.interval: 4}}]"})));
}

TEST_F(DashboardModel, GivesACommandThatRepeatsTheScreen) {
  session.set("manager.checker", "action");
  session.set_condition(Condition::two);
  session.set("run.seed", 9.0);
  go_to(77);
  const Json run = Sandbox().json(repeat_command(session).value());
  for (const MetricColumn& column : kMetricColumns)
    EXPECT_EQ(run[std::string(column.name)], column.get(metrics())) << column.name;
}

TEST_F(DashboardModel, JumpsBetweenUpdates) {
  session.start(scene("scene1", {"manager.checker=periodic"}));
  go_to(35);
  session.timeline.seek_next_update();
  settle();
  EXPECT_EQ(session.timeline.tick(), 40);
  for (const Time expected : {30, 20, 10, 0}) {
    session.timeline.seek_previous_update();
    settle();
    EXPECT_EQ(session.timeline.tick(), expected);
  }
}

TEST_F(DashboardModel, HoldsABoundedPast) {
  go_to(300'000);
  EXPECT_LE(session.timeline.checkpoints(), 128);
  EXPECT_LE(session.timeline.now().whole_run().size(), History::kMostSamples);
}

TEST_F(DashboardModel, RefusesASettingThatCannotRun) {
  session.set("model.important_for", 0.0);
  EXPECT_THAT(refusal([&] { session.set("model.unimportant_for", 0.0); }), HasSubstr("above 0"));
  EXPECT_EQ(session.settings().scene.model.unimportant_for, 30);
}

TEST_F(DashboardModel, RacesCheckersAsRunWould) {
  session.view = View::race;
  for (const Time tick : {700, 250}) go_to(tick);
  ASSERT_EQ(session.race.lanes().size(), 4);
  EXPECT_EQ(session.race.lanes()[1].worlds.metrics(),
            run_scenario(scene("scene4", {"manager.checker=state", "run.steps=250"})));
}

TEST_F(DashboardModel, SweepsInTheBackgroundAndEachPointIsARun) {
  session.playing = false;
  session.pareto.sweep(with(session.settings(), {"run.steps=1e9"}));
  session.pareto.job.cancel();
  EXPECT_FALSE(session.busy());
  session.pareto.sweep(session.settings());
  settle();
  const ParetoResult& result = session.pareto.result.value();
  const CheckerScore& state = result.score.checkers[1];
  const Tradeoff point = state.by[kDeviation].front.points().at(5);
  EXPECT_EQ(run_scenario(result.run_of(state, point)).deviation, point.error);
}

TEST_F(DashboardModel, JudgesItsSweepAndItsRaceByTheChosenMeasure) {
  session.set_condition(Condition::three);
  session.set("run.measure", std::string("ahead"));
  session.set("run.steps", 120.0);
  session.playing = false;
  session.pareto.bound = true;
  session.pareto.sweep(session.settings());
  settle();
  const ParetoResult& result = session.pareto.result.value();
  EXPECT_FALSE(result.score.checkers.back().is_bound);
  EXPECT_FALSE(result.verdict.rivals.front().shares_draws);
  EXPECT_GT(result.verdict.baselines.persistence, 0);
  const CheckerScore& state = result.score.checkers[1];
  const Tradeoff point = state.by[kChosen].front.points().at(2);
  const Metrics alone = run_scenario(result.run_of(state, point));
  EXPECT_EQ(alone.error, point.error);
  EXPECT_NE(alone.error, alone.deviation);

  Race race;
  race.follow(session.settings(), 120, Deadline::max());
  EXPECT_EQ(race.lanes().front().error.back().y, run_scenario(session.settings()).error);
}

TEST_F(DashboardModel, EditsWithUndoAndSavesAValidScene) {
  go_to(40);
  session.start(session.worlds().saved());
  Layout& layout = session.layout = Layout(session.settings().scene);
  const Scene original = layout.scene();
  layout.remove({Entity::Kind::drone, 3});
  layout.commit();
  const Entity added = layout.add(Entity::Kind::object, {70, 12.3456});
  layout.turn(added.id, -90);
  layout.commit();
  EXPECT_EQ(*layout.object(added), (SceneObject{20, {50, 12.35}, 270}));
  const Scene edited = layout.scene();
  EXPECT_TRUE(layout.undo() && layout.undo() && !layout.undo() && !layout.unsaved() &&
              layout.scene() == original);
  EXPECT_TRUE(layout.redo() && layout.redo() && layout.unsaved());

  const Sandbox box;
  session.adopt_layout();
  EXPECT_ANY_THROW(session.save(box / "no folder/mine.yaml"));
  EXPECT_TRUE(layout.unsaved());
  session.save(box / "mine.yaml");
  EXPECT_FALSE(layout.unsaved());
  EXPECT_TRUE(scene((box / "mine.yaml").string()).scene == edited);
}

TEST_F(DashboardModel, DrawsAThresholdAsItWasAtEachTime) {
  go_to(50);
  session.set("manager.threshold", 12.0);
  go_to(90);
  const Chart chart = run_charts(session.timeline.now().whole_run(), session.settings()).at(1);
  EXPECT_EQ(chart.series.back().points, (std::vector<Vec2>{{2, 5}, {51, 12}}));
  EXPECT_EQ(std::pair(chart.guides.at(0).from, chart.guides.at(0).at),
            std::pair(std::optional(51.0), 12.0));
  EXPECT_THAT(charts_svg(session), testing::ContainsRegex("<title>[^<]* 12[^<]*</title>"));
}

TEST_F(DashboardModel, KeepsListsAndRemovesChanges) {
  go_to(20);
  for (const double dragged : {6.0, 7.0, 8.0}) session.set("manager.threshold", dragged);
  go_to(40);
  session.update_now();
  session.layout.add(Entity::Kind::drone, {1, 1});
  session.adopt_layout();
  session.set("run.seed", 3.0);
  const std::vector<ListedChange> listed = list_changes(session.timeline.script().changes);
  ASSERT_EQ(listed.size(), 2) << "neither an edit nor a seed drops them";
  EXPECT_EQ(listed[0].text, "Threshold = 8");
  EXPECT_TRUE(session.has_unsaved_changes());
  go_to(60);
  session.remove_changes(listed[0].first, listed[0].count);
  settle();
  EXPECT_EQ(std::tuple(session.timeline.tick(), session.settings().manager.rules[0].limit(),
                       session.timeline.script().changes.size()),
            std::tuple(60, 5, 1));
  session.save(Sandbox() / "a.yaml");
  EXPECT_FALSE(session.has_unsaved_changes());
}

TEST_F(DashboardModel, PlaysBackwardsToTheStart) {
  go_to(40);
  session.playing = session.backwards = true;
  session.advance(1, kNoDeadline);
  EXPECT_EQ(metrics(), run_scenario(scene("scene4", {"run.steps=31"})));
  session.advance(9, kNoDeadline);
  EXPECT_EQ(std::pair(session.timeline.tick(), session.playing), std::pair(Time{0}, false));
}

TEST(Lessons, TheFifthPausesWellInsideTheWorld) {
  const Lesson lesson = load_lesson(Field("5", {}));
  Lockstep worlds(lesson.first.scenario);
  worlds.run_until(lesson.pause_at);
  for (const State* state : {&worlds.physical(), &worlds.digital()})
    EXPECT_TRUE((Box{{5, 5}, {45, 45}}.contains(state->objects[0])));
}

TEST(Marks, OnOneSpotAreCountedAndPickedInTurn) {
  const std::vector<Vec2> marks{{50, 50}, {9, 9}, {51, 50}, {50, 80}, {49, 51}};
  EXPECT_EQ(stacks_of(marks, 5), (std::vector<std::vector<Index>>{{1}, {0, 2, 4}, {3}}));
  std::vector<Index> picked{kNoIndex};
  while (picked.size() < 5) picked.push_back(pick_mark(marks, {50, 50}, 8, picked.back()));
  EXPECT_EQ(picked, (std::vector<Index>{kNoIndex, 0, 2, 4, 0}));
  EXPECT_EQ(pick_mark(marks, {30, 30}, 8, 0), kNoIndex);
}

TEST(Sliders, SnapToRoundValues) {
  for (const double near : {6.15, 5.91}) EXPECT_EQ(snapped(near, 0.01, 30, 120, false), 6);
  EXPECT_EQ(snapped(0.304, 0, 1, 120, false), 0.3);
  EXPECT_EQ(snapped(19.2, 0, 100, 120, true), 20);
  EXPECT_EQ(snapped(0.02, 0.01, 30, 120, false), 0.01);
}

TEST(Inspector, SaysWhyADroneActs) {
  Lockstep worlds(from_yaml(
      "{drones: [{id: 4, x: 5, y: 5}, {id: 7, x: 40, y: 40}], objects: [{id: 2, x: 6, y: 5}]}"));
  const auto account = [&](Index drone) { return explain_in_both_worlds(worlds, drone)[0]; };
  worlds.tick();
  EXPECT_EQ(
      account(0).action,
      "Follows object 2, seen by 1, and calls 7: it wants 3, and chooses by its strongest links.");
  EXPECT_EQ(account(0).senses, "2★");
  EXPECT_THAT(account(1).action, HasSubstr("Explores"));
  worlds.tick();
  EXPECT_THAT(account(1).action, HasSubstr("Answers drone 4"));
  EXPECT_EQ(account(1).messages, "4 about 2 (age 0), 4 about 2 (age 1)");
}

TEST_F(DashboardModel, ExplainsADroneOnlyByTheBehaviourThatMadeItsAction) {
  Lockstep worlds(
      from_yaml("{threats: {hidden: {behaviour: solo}}, manager: {checker: none}, changes: "
                "[{after: 2, set: {threats.hidden.behaviour: still}}], "
                "drones: [{x: 5, y: 5}, {x: 40, y: 40}], objects: [{x: 6, y: 5}]}"));
  worlds.tick();
  const auto [real, twin] = explain_in_both_worlds(worlds, 0);
  EXPECT_EQ(real.behaviour + " " + twin.behaviour, "solo pheromone");
  EXPECT_EQ(real.action, "Follows object 0, seen by 1: that is the nearest important one.");
  EXPECT_THAT(twin.action, HasSubstr("strongest links"));
  worlds.update_now();
  EXPECT_EQ(explain_in_both_worlds(worlds, 0)[1].action,
            "Follows object 0, seen by 1, as the last update reported.");
  worlds.tick();
  EXPECT_EQ(explain_in_both_worlds(worlds, 0)[0].action, "Follows object 0, seen by 1.");
  worlds.tick();
  EXPECT_EQ(explain_in_both_worlds(worlds, 0)[0].action, "Stays: it is a fixed camera.");
}

TEST_F(DashboardModel, EveryLessonPausesWhereWhatItSaysHasHappened) {
  ASSERT_GE(builtin_files(kLessons).size(), 6);
  for (const BuiltinFile& file : builtin_files(kLessons)) {
    session.start_lesson(load_lesson(Field(file.name, {})));
    EXPECT_EQ(session.lesson->lesson.title, file.summary());
    for (const bool trial : {false, true}) {
      session.play_lesson(trial);
      EXPECT_EQ(std::exchange(session.playing, true), trial) << "a lesson waits for Start";
      EXPECT_EQ(session.lesson->earlier.has_value(), trial);
      while (session.playing) session.advance(1, kNoDeadline);
      EXPECT_EQ(session.timeline.tick(), session.lesson->lesson.pause_at);
      EXPECT_THAT(broken_claims(session.lesson->run(), session.worlds()), testing::IsEmpty())
          << file.name;
    }
    EXPECT_FALSE(session.lesson->run().claims.empty());
    EXPECT_THAT(broken_claims(session.lesson->lesson.first, session.worlds()),
                testing::Not(testing::IsEmpty()))
        << "the trial must change something in " << file.name;
  }
}

TEST(GuiCommand, PointsToRunWhereThereIsNoDisplay) {
  const Sandbox box;
  const Outcome outcome = box.run("env -u DISPLAY dronetwin gui --screenshot a.png");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("`dronetwin run`"));
  EXPECT_FALSE(box.has("a.png"));
}

TEST_F(DashboardModel, JudgesTheRunAsTheCommandsDo) {
  go_to(400);
  session.trust.start(judge_run(run_so_far(session), session.settings()));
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

TEST_F(DashboardModel, KeepsAScenesOwnChangesThroughAnEditAndASave) {
  const Sandbox box;
  box.write("a.yaml", scenario_yaml(scene("pair", {"changes=[{after: 9, update: true}]"})));
  session.open(box / "a.yaml");
  session.layout.add(Entity::Kind::drone, {1, 1});
  session.adopt_layout();
  session.save(box / "a.yaml");
  EXPECT_EQ(scene((box / "a.yaml").string()).changes.size(), 1);
}

TEST_F(DashboardModel, ForgetsSavedVelocitiesWithTheirBias) {
  go_to(10);
  session.start(session.worlds().saved());
  go_to(10);
  session.set("threats.heading_bias", 0.0);
  session.reset();
  EXPECT_EQ(session.worlds().physical().velocities, session.worlds().digital().velocities);
}

}  // namespace
}  // namespace dronetwin::test
