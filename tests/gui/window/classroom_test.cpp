#include <nlohmann/json.hpp>

#include "gui/panels/panels.hpp"
#include "gui/window/real_window.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST_F(RealWindow, AnExportedPictureHasNoDialogInIt) {
  click("File");
  click("Export the window as PNG…");
  point_at({700, 20});
  press("Return");
  until([&] { return box.has("scene4.png"); });
  session.notice.clear();
  EXPECT_TRUE(box.read("scene4.png") == dashboard.still().value());
}

TEST_F(RealWindow, StillDrawsAfterItsFontsWereBuiltAgain) {
  const std::string before = dashboard.still().value();
  for (const char* key : {"t", "t", "p", "p"}) press(key);
  EXPECT_TRUE(dashboard.still().value() == before);
}

TEST_F(RealWindow, TypingReplacesEachSuggestedNameAndEscapeClosesAMenu) {
  for (const std::string name : {"a", "b"}) {
    press("ctrl+s");
    send("type " + name);
    press("Return");
    EXPECT_TRUE(box.has(name + ".yaml"));
  }
  click("File");
  press("Escape");
  click("Race");
  EXPECT_EQ(session.view, View::race);
}

TEST_F(RealWindow, AsksBeforeChangesAreDroppedAndListsThem) {
  click("tick");
  send("type 30");
  press("Return");
  ASSERT_EQ(session.timeline.tick(), 30);
  press("u");
  press("ctrl+q");
  ASSERT_TRUE(ui.dialog);
  press("Escape");
  EXPECT_FALSE(ui.quit);
  click("changes");
  click("×##change 0");
  EXPECT_THAT(session.timeline.script().changes, testing::IsEmpty());
  press("u");
  press("r");
  EXPECT_EQ(session.timeline.tick(), 0);
  press("ctrl+z");
  EXPECT_EQ(session.timeline.script().changes.size(), 1);
}

TEST_F(RealWindow, ASliderReachesTheRangeOfLessonOne) {
  for (const char* heading : {"Threats section", "Manager section", "Model section"})
    click(heading);
  send("mousemove 700 20");
  std::set<double> reached;
  const Vec2 start = spot("model.range", {0.53, 0.5});
  point_at(start, "mousedown 1");
  for (int pixel = 0; pixel < 34; ++pixel) {
    send(fmt::format("mousemove {:.0f} {:.0f}", start.x + pixel, start.y));
    reached.insert(session.settings().scene.model.range);
  }
  send("mouseup 1");
  EXPECT_THAT(reached, testing::Contains(6));
}

TEST_F(RealWindow, TheFileDialogFiltersEntersFoldersAndAddsAnEnding) {
  box.run("mkdir in && touch 地図.yaml notes.pdf");
  press("ctrl+s");
  EXPECT_TRUE(control_places().contains("地図.yaml") && !control_places().contains("notes.pdf"));
  EXPECT_TRUE(has_glyph(u'地'));
  enter_path("in");
  ASSERT_TRUE(ui.dialog);
  EXPECT_EQ(ui.dialog->error, "");
  send("type a");
  press("Return");
  EXPECT_TRUE(box.has("in/a.yaml"));
}

TEST_F(RealWindow, TabReachesTheControls) {
  press("Tab");
  press("Tab");
  press("Return");
  EXPECT_EQ(session.view, View::overlay);
  for (int i = 0; i < 60 && focused_control() != "manager.threshold"; ++i) send("key Tab");
  press("Right");
  EXPECT_EQ(session.settings().manager.rules[0].limit(), 6);
  EXPECT_EQ(session.timeline.tick(), 0);
  press("Escape");
  press("Right");
  EXPECT_EQ(session.timeline.tick(), 1);
}

TEST_F(RealWindow, TheKeysUnfoldASectionAndReachItsControls) {
  const auto tab_to = [&](const std::string& control) {
    for (int i = 0; i < 60 && focused_control() != control; ++i) send("key Tab");
  };
  tab_to("Link section");
  press("Return");
  tab_to("##set link.rate");
  press("Return");
  tab_to("link.rate");
  press("Right");
  EXPECT_EQ(session.settings().link.rate, 1200);
}

TEST_F(RealWindow, TheDigitsOfAFrenchKeyboardWork) {
  press("1");  // so that the layout is set for xdotool's own keyboard
  ASSERT_EQ(box.run("setxkbmap fr").status, 0);
  for (const auto& [symbol, view] : {std::pair("apostrophe", View::race), {"minus", View::trust}}) {
    press(symbol);
    EXPECT_EQ(session.view, view);
  }
  box.run("setxkbmap us");
}

TEST_F(RealWindow, PresentsHidesMaximisesAndFollows) {
  const auto width = [](const char* control) { return control_places().at(control).width(); };
  const double usual = width("physical world");
  press("p");
  EXPECT_GT(width("physical world"), 1.6 * usual);
  press("Escape");
  point_at(spot("Charts panel"));
  press("m");
  EXPECT_GT(width("Charts panel"), 1250);
  press("m");
  press("h");
  EXPECT_GT(width("physical world"), usual);
  ui.inspected = 2;
  settle();
  click("follow");
  const Vec2 before = ui.camera.centre;
  click("timeline", {0.1, 0.5});
  EXPECT_TRUE(ui.camera.zoom > 1 && ui.camera.centre != before);
}

TEST_F(RealWindow, ALessonKeepsTheFocusAndFollowsAClicker) {
  session.start_lesson(load_lesson(Field("7", {})));
  session.speed = 1;
  press("p");
  EXPECT_GT(control_places().at("Charts panel").width(), 600);
  EXPECT_TRUE(control_places().contains("lesson manager.twin"));
  press("Tab");
  press("Return");
  EXPECT_TRUE(session.playing);
  press("Return");
  ASSERT_EQ(session.timeline.tick(), 200);
  press("space");
  EXPECT_EQ(session.timeline.tick(), 200);
  press("Next");
  EXPECT_TRUE(session.lesson->trying);
  press("Prior");
  EXPECT_EQ(std::pair(session.lesson->trying, session.timeline.tick()),
            std::pair(false, Time{200}));
}

TEST_F(RealWindow, PinsARunSavesADragOnceAndUndoesIt) {
  click("timeline", {0.1, 0.5});
  click("Pin");
  EXPECT_TRUE(session.pinned);
  drag(spot("manager.threshold", {0.2, 0.5}), spot("manager.threshold", {0.9, 0.5}));
  EXPECT_EQ(session.timeline.script().changes.size(), 1);
  press("ctrl+z");
  EXPECT_THAT(session.timeline.script().changes, testing::IsEmpty());
}

TEST_F(RealWindow, StacksWideWorlds) {
  box.write("road.csv", "id,time,x,y\n1,0,0,0\n1,9,300,20\n");
  session.open("road.csv");
  settle();
  EXPECT_LT(control_places().at("physical world").high.y,
            control_places().at("digital twin").low.y);
  session.set("threats.delay", 2.0);
  dashboard.still();
  const Box traffic = control_places().at("traffic");
  EXPECT_LE(control_places().at("physical world").high.y, traffic.low.y);
  EXPECT_LE(traffic.high.y, control_places().at("digital twin").low.y);
}

TEST(GuiCommand, PresentsInFullScreenUnderAWindowManager) {
  const Sandbox box;
  // A window that only has the size of the screen would lie below its title bar.
  box.write("present.sh", R"script(
openbox & manager=$!
trap 'kill -9 $program $manager' EXIT
trap 'exit 1' TERM
until xprop -root _NET_SUPPORTED | grep -q FULLSCREEN; do sleep 0.05; done
dronetwin gui --present --lesson 6 & program=$!
await_window() {
  until window=$(xdotool getactivewindow) && xwininfo -id "$window" | tr -d ' \n' | grep -q "$1"
  do sleep 0.1; done
}
full='Absoluteupper-leftY:0.*Width:1024Height:768'
await_window "$full"
xdotool key p
await_window 'Absoluteupper-leftY:[1-9]'
xdotool key p
await_window "$full"
)script");
  const Outcome outcome = box.run(
      "xvfb-run -a -s '-nolisten tcp -noreset -screen 0 1024x768x24' timeout 60 sh present.sh");
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
}

TEST(GuiCommand, SavesEachViewAsItsOwnSvg) {
  const Sandbox box;
  for (const auto& [view, text] :
       {std::pair("worlds", "Digital twin"), {"knowledge", "Their difference"}}) {
    box.json(fmt::format("dronetwin gui --view {} --steps 30 --screenshot a.svg", view));
    EXPECT_THAT(box.read("a.svg"), HasSubstr(text));
  }
}

TEST(GuiCommand, RefusesAFolderAtTheStart) {
  const Sandbox box;
  box.json("dronetwin run --steps 5 --out taken");
  EXPECT_EQ(box.run("timeout 20 dronetwin gui --out taken").status, 2);
}

TEST(GuiCommand, WorksOnOddScreensAndMakesEvenFrames) {
  const Sandbox box;
  for (const char* screen : {"3840x1080x24", "1301x877x24 -extension RANDR"}) {
    const Outcome outcome =
        box.run(fmt::format("xvfb-run -a -s '-nolisten tcp -screen 0 {}' timeout -s KILL 60 "
                            "dronetwin gui --steps 1 --frames f",
                            screen));
    ASSERT_EQ(outcome.status, 0) << screen << outcome.out << outcome.err;
    const std::string png = box.read("f/frame-000001.png");
    EXPECT_EQ((png.at(19) | png.at(23)) & 1, 0) << "the last bytes of the width and the height";
  }
}

}  // namespace
}  // namespace dronetwin::test
