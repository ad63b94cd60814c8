#include <nlohmann/json.hpp>

#include <random>

#include "gui/dashboard_model.hpp"
#include "gui/model/explain.hpp"
#include "gui/model/exports.hpp"
#include "gui/model/snap.hpp"
#include "gui/model/stacks.hpp"
#include "io/scene/write.hpp"
#include "studies/run/charts.hpp"
#include "studies/run/metrics.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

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

TEST_F(DashboardModel, UndoesAChangeThatReplacedLaterOnes) {
  go_to(80);
  session.set("manager.threshold", 20.0);
  session.end_gesture();
  go_to(200);
  const Metrics whole = metrics();
  go_to(30);
  session.update_now();
  EXPECT_THAT(session.notice, HasSubstr("Ctrl+Z"));
  session.undo();
  settle();
  EXPECT_EQ(session.timeline.tick(), 30);
  EXPECT_EQ(session.timeline.furthest().worlds.metrics(), whole);
  session.redo();
  settle();
  EXPECT_EQ(session.timeline.furthest().worlds.ticks(), 30);
  EXPECT_EQ(session.timeline.script().changes, std::vector{Change::update_by_hand(30)});
  session.undo();
  session.undo();
  EXPECT_THAT(session.timeline.script().changes, testing::IsEmpty());
}

TEST_F(DashboardModel, KeepsADragAsOneChangeThatRunRepeats) {
  go_to(64);
  for (const double dragged : {4.0, 9.0, 7.0}) session.set("threats.heading_bias", dragged);
  session.end_gesture();
  go_to(150);
  ASSERT_EQ(session.timeline.script().changes.size(), 1);
  EXPECT_EQ(
      metrics(),
      run_scenario(scene(
          "scene4", {"run.steps=150", "changes=[{after: 64, set: {threats.heading_bias: 7}}]"})));
}

TEST_F(DashboardModel, RefusesAChangeThatALaterOneOfTheSceneMakesImpossible) {
  const Scenario own = scene("scene4", {"changes=[{after: 100, set: {model.unimportant_for: 0}}]"});
  session.load({"own", own}, "");
  go_to(50);
  EXPECT_THAT(refusal([&] { session.set("model.important_for", 0.0); }),
              testing::StartsWith("after 100 ticks: important_for"));
  EXPECT_TRUE(session.timeline.script() == own);
}

TEST_F(DashboardModel, KeepsAChangeWithoutWhichTheFleetWouldBeTooLarge) {
  const Scenario own = scene("swarm", {"model.behaviour=broadcast",
                                       "changes=[{after: 5, set: {model.radio: 5}}, "
                                       "{after: 10, set: {model.message_life: 20}}]"});
  session.load({"own", own}, "");
  EXPECT_THAT(refusal([&] { session.remove_changes(0, 1); }), HasSubstr("calls alive at once"));
  EXPECT_TRUE(session.timeline.script() == own);
}

TEST(Timeline, HeadsForTheTickOfItsBookmarkWhileItReplays) {
  const Timeline replaying(
      Timeline::Bookmark{std::make_shared<const Scenario>(scene("scene4")), 100, 500});
  EXPECT_EQ(replaying.goal(), 100);
  EXPECT_EQ(replaying.bookmark().furthest, 500);
}

TEST_F(DashboardModel, KeepsAPinnedRunBesideTheNextOnes) {
  go_to(100);
  const Metrics first = metrics();
  session.toggle_pin();
  session.set("manager.threshold", 30.0);
  session.reset();
  go_to(100);
  EXPECT_EQ(session.pinned.value().worlds.metrics(), first);
  std::vector<Chart> charts = run_charts(session.timeline.now().whole_run(), session.worlds());
  add_pinned_run(session, charts);
  EXPECT_EQ(charts.back().series.at(0).points.back().y, first.updates);
  EXPECT_LT(charts.back().series.at(1).points.back().y, first.updates);
  session.open("scene1");
  EXPECT_FALSE(session.pinned);
}

TEST_F(DashboardModel, PinsWhatALearningTwinLearnedAndNotTheTruth) {
  session.start(scene("scene4", {"manager.twin=learning", "threats.heading_bias=7"}));
  go_to(50);
  session.toggle_pin();
  std::vector<Chart> charts = run_charts(session.timeline.now().whole_run(), session.worlds());
  add_pinned_run(session, charts);
  const std::vector<Series>& bias = charts.at(2).series;
  EXPECT_EQ(bias.at(0).name, "pinned: learned");
  EXPECT_EQ(bias.at(0).points, bias.at(2).points);
  EXPECT_NE(bias.at(0).points, bias.at(1).points);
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
  const Chart chart = run_charts(session.timeline.now().whole_run(), session.worlds()).at(1);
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

TEST(Marks, OnOneSpotAreCountedAndPickedInTurn) {
  const std::vector<Vec2> marks{{50, 50}, {9, 9}, {51, 50}, {50, 80}, {49, 51}};
  EXPECT_EQ(stacks_of(marks, 5), (std::vector<std::vector<Index>>{{1}, {0, 2, 4}, {3}}));
  std::vector<Index> picked{kNoIndex};
  while (picked.size() < 5) picked.push_back(pick_mark(marks, {50, 50}, 8, picked.back()));
  EXPECT_EQ(picked, (std::vector<Index>{kNoIndex, 0, 2, 4, 0}));
  EXPECT_EQ(pick_mark(marks, {30, 30}, 8, 0), kNoIndex);
  const std::vector<Vec2> apart = fanned_out({{5, 5}, {40, 40}, {5, 5}}, 3);
  EXPECT_TRUE(length(apart[0] - apart[2]) > 6 && apart[1] == (Vec2{40, 40}));
}

TEST(Sliders, SnapToRoundValues) {
  for (const double near : {6.15, 5.91}) EXPECT_EQ(snapped(near, 0.01, 30, 120, false), 6);
  EXPECT_EQ(snapped(0.304, 0, 1, 120, false), 0.3);
  EXPECT_EQ(snapped(0.034, 0, 5, 120, true), 0.03);
  EXPECT_EQ(snapped(0.34, 0, 5, 120, true), 0.3);
  EXPECT_EQ(snapped(19.2, 0, 100, 120, true), 20);
  EXPECT_EQ(snapped(0.02, 0.01, 30, 120, false), 0.01);
}

TEST(GuiCommand, PointsToRunWhereThereIsNoDisplay) {
  const Sandbox box;
  const Outcome outcome = box.run("env -u DISPLAY dronetwin gui --screenshot a.png");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("`dronetwin run`"));
  EXPECT_FALSE(box.has("a.png"));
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

TEST(Sliders, ReachTheThresholdsOfCheckersThatChooseRecords) {
  const Lockstep worlds(scene("scene4"));
  for (const char* name : {"priority", "dead-reckoning"}) {
    const Checker& checker = *find_checker(name);
    const std::vector<double> usual = checker.thresholds(worlds.physical_world());
    const SliderScale scale = scale_of_thresholds(usual);
    EXPECT_TRUE(scale.in_log) << name;
    for (const double value : {usual.front(), checker.threshold, usual.back()})
      EXPECT_NEAR(snapped(1.04 * value, 0, scale.top, 120, true, 1e-4), value, 1e-9) << name;
  }
}

TEST_F(DashboardModel, ACheckerThatChoosesRecordsBringsItsManagerAndGoesWithIt) {
  for (const Time tick : {0, 20}) {
    session.start(scene("scene4", {"manager.mode=per-drone", "manager.window=3"}));
    go_to(tick);
    session.set("manager.checker", "priority");
    session.end_gesture();
    EXPECT_TRUE(session.settings().manager ==
                scene("scene4", {"manager.checker=priority"}).manager);
    session.set("manager.window", 2.0);
    EXPECT_EQ(session.settings().manager.rules.front().checker->name, "state");
    session.undo();
    settle();
    session.set_target(Target{Target::Kind::bytes, 8});
    EXPECT_THROW(session.set("manager.mode", "per-drone"), InputError);
    EXPECT_EQ(session.settings().manager.rules.front().checker->name, "priority");
    go_to(40);
    EXPECT_EQ(metrics(), run_scenario(run_so_far(session)));
  }
}

}  // namespace
}  // namespace dronetwin::test
