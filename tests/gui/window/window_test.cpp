#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "gui/panels/panels.hpp"
#include "gui/window/real_window.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

TEST_F(RealWindow, PlaysChangesTheCheckerAndRewinds) {
  click("manager.checker");
  click("manager.checker=state");
  press("space");
  until([&] { return session.timeline.tick() > 3; });
  click("speed", {0.98, 0.5});
  until([&] { return !session.playing; });
  EXPECT_EQ(session.worlds().metrics(), run_scenario(scene("scene4", {"manager.checker=state"})));

  click("timeline", {0.25, 0.5});
  const Time tick = session.timeline.tick();
  EXPECT_NEAR(static_cast<double>(tick), 250, 3);
  EXPECT_EQ(
      session.worlds().metrics(),
      run_scenario(scene("scene4", {"manager.checker=state", fmt::format("run.steps={}", tick)})));
  press("Left");
  EXPECT_EQ(session.timeline.tick(), tick - 1);
  click("##next update");
  EXPECT_TRUE(session.timeline.now().recent.back().updated);

  drag(spot("threshold line"), spot("threshold line") + Vec2{0, 20});
  EXPECT_LT(session.settings().manager.rules[0].limit(), 4.5);
  const std::uint64_t updates = session.worlds().metrics().updates;
  press("u");
  EXPECT_EQ(session.worlds().metrics().updates, updates + 1);
}

TEST_F(RealWindow, AQuickDragEndsWhereASlowOneDoes) {
  const Vec2 from = spot("manager.threshold", {0.2, 0.5});
  const Vec2 to = spot("manager.threshold", {0.9, 0.5});
  drag(from, to);
  const double slow = session.settings().manager.rules[0].limit();
  press("ctrl+z");
  ASSERT_NE(session.settings().manager.rules[0].limit(), slow);
  // The move and the release both arrive before the next frame.
  point_at(from, fmt::format("mousedown 1 mousemove {:.0f} {:.0f} mouseup 1", to.x, to.y));
  EXPECT_EQ(session.settings().manager.rules[0].limit(), slow);
}

TEST_F(RealWindow, ChoosesConditionThreeAndAMeasure) {
  click("III");
  click("Threats section");
  click("Judging section");
  click("run.measure", {0.8, 0.5});
  click("run.measure=ahead");
  press("space");
  click("speed", {0.98, 0.5});
  until([&] { return !session.playing; });
  EXPECT_EQ(session.worlds().metrics(),
            run_scenario(scene("scene4", {"threats=III", "run.measure=ahead"})));
}

TEST_F(RealWindow, SetsUpALinkAndShowsIt) {
  EXPECT_FALSE(control_places().contains("traffic") || control_places().contains("link.rate"));
  click("Threats section");
  click("Link section");
  click("##set link.burst");
  click("link.burst", {0.64, 0.5});
  drag(spot("threats.loss", {0.6, 0.5}), spot("threats.loss", {0.955, 0.5}));
  EXPECT_FALSE(ui.dialog) << "the loss stops where such short outages can take no more";
  EXPECT_GT(session.settings().threats.loss, 0.4);
  EXPECT_TRUE(control_places().contains("traffic") && control_places().contains("Mean age"));
  EXPECT_THAT(view_svg(ui), testing::HasSubstr("request"));

  box.write("bad.up", "soon\n");
  box.write("stalls.up", "0\n10\n2000\n");
  click("link.trace", {0.8, 0.5});
  click("link.trace=Open a file…");
  enter_path("bad.up");
  EXPECT_THAT(ui.dialog->error, testing::HasSubstr("bad.up:1"));
  enter_path("stalls.up");
  ASSERT_TRUE(session.settings().link.trace);
  EXPECT_EQ(session.settings().link.trace->name(), "stalls.up");
  click("link.trace", {0.8, 0.5});
  click("link.trace=none");
  EXPECT_FALSE(session.settings().link.trace);
}

TEST_F(RealWindow, ChoosesABehaviourForTheFleetAndForOneDrone) {
  click("model.behaviour", {0.8, 0.5});
  click("model.behaviour=assign");
  click("Editor");
  const Vec2 drone = session.layout.scene().drones[2].position;
  click("layout", {drone.x / 50, 1 - drone.y / 50});
  click("Its own behaviour");
  click("own behaviour");
  click("own behaviour=still");
  EXPECT_TRUE(session.timeline.script() ==
              scene("scene4", {"model.behaviour=assign", "drones.2.behaviour=still"}));
}

TEST_F(RealWindow, TunesTheThresholdAndFixesItAgainWhereItStands) {
  click("target");
  click("target=a rate");
  click("manager.target_rate", {0.5, 0.5});
  click("target");
  click("target=a deviation");
  EXPECT_TRUE(session.timeline.script() == scene("scene4", {"manager.target_deviation=0.02"}));
  session.seek(100);
  until([&] { return session.timeline.tick() == 100; });
  const double reached = session.worlds().threshold(0);
  click("target");
  click("target=nothing");
  EXPECT_NE(reached, 5);
  EXPECT_TRUE(session.settings().manager.rules[0] == (Rule{default_checker(), reached}));
}

TEST_F(RealWindow, ChoosesRecordsUnderATargetOfBytes) {
  const auto rule = [&] { return session.settings().manager.rules[0]; };
  click("manager.checker");
  click("manager.checker=priority");
  click("manager.threshold", {0.25, 0.5});
  EXPECT_THAT(rule().limit(), testing::AllOf(testing::Ge(0.0003), testing::Le(0.002)));
  click("target");
  click("target=bytes");
  EXPECT_EQ(rule().target_bytes, 120);
  click("manager.target_bytes", {0.3, 0.5});
  EXPECT_THAT(rule().target_bytes.value(), testing::AllOf(testing::Ge(5), testing::Le(30)));
  EXPECT_THAT(view_svg(ui), testing::HasSubstr("No update has arrived yet"));
  click("Race");
  EXPECT_TRUE(control_places().contains("race bytes"));
}

TEST_F(RealWindow, InspectsAndZooms) {
  const Vec2 drone = session.worlds().physical().drones[2];
  click("physical world", {drone.x / 50, 1 - drone.y / 50});
  EXPECT_EQ(ui.inspected, 2);
  point_at(spot("digital twin"), "click 4");
  EXPECT_GT(ui.camera.zoom, 1);
  click("Zoom out");
  EXPECT_EQ(ui.camera.zoom, 1);
}

TEST_F(RealWindow, EditsSavesAndOpensWithoutLosingWork) {
  click("Editor");
  click("Add objects");
  click("layout", {0.5, 0.75});
  drag(spot("layout", {0.5, 0.75}) + Vec2{2.6 * 16, 0}, spot("layout", {0.5, 0.6}));
  drag(spot("layout", {0.5, 0.75}), spot("layout", {0.3, 0.75}));
  const SceneObject added = session.settings().scene.objects.at(20);
  EXPECT_NEAR(added.position.x, 15, 0.2);
  EXPECT_EQ(added.heading, 90);
  press("Delete");
  EXPECT_EQ(session.settings().scene.objects.size(), 20);
  press("ctrl+z");

  press("ctrl+q");
  click("Cancel");
  EXPECT_FALSE(ui.quit);
  press("ctrl+o");
  click("Save first");
  enter_path("mine.yaml");
  EXPECT_EQ(scene("mine.yaml").scene.objects.at(20), added);

  box.write("bad.yaml", "drones: []\nobjects: [{x: 99, y: 1}]");
  enter_path("bad.yaml");
  ASSERT_TRUE(ui.dialog);
  EXPECT_THAT(ui.dialog->error, testing::HasSubstr("bad.yaml:2"));
  EXPECT_EQ(session.settings().scene.objects.size(), 21);
  box.json("dronetwin scene convert pair good.yaml");
  enter_path("good.yaml");
  EXPECT_FALSE(ui.dialog);
  EXPECT_EQ(session.settings().scene.drones.size(), 2);
}

TEST_F(RealWindow, SweepsAndPlaysAPoint) {
  click("Pareto");
  EXPECT_FALSE(session.pareto.started);
  click("Sweep");
  until([&] { return session.pareto.result.has_value(); });
  const Tradeoff exact = session.pareto.result->by_error.front().checkers[0].front.points().back();
  click("Single runs");
  click("fronts", {0.01, 1 - std::log10(exact.cost) / 3});
  EXPECT_EQ(session.view, View::worlds);
  EXPECT_TRUE(session.playing);
  EXPECT_LT(session.settings().manager.rules[0].limit(), 5);
}

TEST_F(RealWindow, OpensTracksAndAsksForTheirColumns) {
  box.write("t.csv", "who,x,y\na,0,0\nb,9,9\na,2,1\nb,8,7\na,4,1\n");
  press("ctrl+o");
  enter_path("t.csv");
  ASSERT_EQ(ui.dialog->title, "How is this file meant?");
  click("Choice 1");
  ASSERT_TRUE(session.settings().scene.tracks);
  EXPECT_EQ(session.settings().scene.object_count(), 2);
  EXPECT_TRUE(control_places().contains("picture of the tracks"));
  click("Choose other columns…");
  EXPECT_EQ(ui.dialog->title, "Import tracks");
  press("Escape");
  session.playing = true;
  until([&] { return !session.playing; });
  EXPECT_EQ(session.timeline.tick(), 2);
  session.seek(50);
  until([&] { return !session.timeline.seeking(); });
  EXPECT_EQ(session.timeline.tick(), 2) << "the recording ends there";
}

TEST_F(RealWindow, AsksForAnEncodingAndKeepsItForTheColumns) {
  box.write("t.csv", "w\xeah,time,x,y\na,0,0,0\nb,0,9,9\na,1,2,1\nb,1,8,7\na,2,4,1\n");
  press("ctrl+o");
  enter_path("t.csv");
  ASSERT_EQ(ui.dialog->title, "Choose the encoding");
  click("encoding");
  click("encoding=windows-1250");
  click("Open");
  click("Choose other columns…");
  click("column Id");
  click("column Id=węh");
  click("Import");
  EXPECT_EQ(session.settings().scene.object_count(), 2);
}

TEST_F(RealWindow, TeachesALessonAndExports) {
  click("Lessons");
  click("2. T1: a model that is slightly wrong");
  EXPECT_FALSE(session.playing);
  session.speed = 1;  // so that it cannot reach its pause before the next click
  click("Start");
  click("Skip ahead");
  click("Try it");
  EXPECT_EQ(session.settings().manager.rules[0].checker->name, "knowledge");
  EXPECT_TRUE(session.pinned);
  session.view = View::overlay;
  for (const auto& [item, file] : {std::pair("Export the window as PNG…", "scene4.png"),
                                   {"Export the charts as SVG…", "scene4.svg"},
                                   {"Export the view as SVG…", "scene4-overlay.svg"},
                                   {"Export the run and its report…", "scene4-run/report.html"}}) {
    click("File");
    click(item);
    click("Save");
    until([&, name = file] { return box.has(name); });
  }
}

TEST_F(RealWindow, KeepsTheInspectedDroneUntilAnotherSceneIsLoaded) {
  dashboard.ui.inspected = session.worlds().physical_world().drones.front().id;
  session.save(box / "mine.yaml");
  click("File");  // so that frames are drawn
  EXPECT_TRUE(dashboard.ui.inspected);
  session.open((box / "mine.yaml").string());
  until([&] { return !dashboard.ui.inspected; });
}

TEST_F(RealWindow, StopsDrawingWhilePausedAndUntouched) {
  wait_until([&] { return !dashboard.frame(); });
}

TEST_F(RealWindow, DrawsEveryViewOfOddScenes) {
  for (const Scenario& odd :
       {random_scenario(1, 0, 1), random_scenario(2, 1, 1), random_scenario(3, 70, 300),
        with(random_scenario(4, 70, 9),
             {"manager.mode=per-drone", "link.rate=50", "threats.delay=3"}),
        scene("walkers", {"manager.checker=priority", "threats.seen_only=true", "threats.delay=3",
                          "run.steps=40"}),
        scene("pair", {"manager.any=[{checker: time}, {checker: goal}, {checker: none}]",
                       "world.width=1e6"})}) {
    session.layout = Layout(odd.scene);
    session.start(odd);
    session.adopt_layout();
    for (std::size_t view = 0; view < kViewNames.size(); ++view) {
      session.view = static_cast<View>(view);
      session.seek(view % 2 == 0 ? 30 : 0);
      if (session.view == View::pareto && session.is_small()) session.sweep();
      EXPECT_EQ(dashboard.still().value().substr(1, 3), "PNG");
      if (session.is_small()) {
        EXPECT_THAT(view_svg(ui), testing::AllOf(testing::EndsWith("</svg>\n"),
                                                 testing::Not(testing::HasSubstr("nan "))));
      }
    }
  }
}

TEST(GuiCommand, SavesAScreenshotAndFramesWithTheNumbersOfRun) {
  const Sandbox box;
  EXPECT_EQ(box.json("dronetwin gui scene2 --condition II --steps 90 --screenshot a.png"),
            box.json("dronetwin run scene2 --condition II --steps 90"));
  EXPECT_EQ(box.read("a.png").substr(1, 3), "PNG");
  box.json("dronetwin gui --steps 2 --frames video");
  EXPECT_NE(box.files("video").at("frame-000001.png"), box.files("video").at("frame-000002.png"));
  const Outcome no_opengl =
      box.run("xvfb-run -a -s '-screen 0 800x600x24 -nolisten tcp -extension GLX' dronetwin gui");
  EXPECT_THAT(no_opengl.out + no_opengl.err, testing::HasSubstr("no OpenGL"));
}

TEST(Docs, DashboardCommandsRunAsWritten) {
  const Sandbox box;
  const Outcome outcome =
      box.run("set -e\n" + code_blocks(source_path("docs/dashboard.md"), "sh").at(0));
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

}  // namespace
}  // namespace dronetwin::test
