#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "gui/dashboard.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {

/// Drives the real window with real X events, from xdotool. It needs a screen of the window's size.
class RealWindow : public testing::Test {
 protected:
  void SetUp() override {
    control_places().clear();
    std::filesystem::current_path(box / "");
    session.playing = false;
    send("mousemove 700 20");
  }

  void TearDown() override { std::filesystem::current_path("/"); }

  /// The window takes one press or release a frame.
  void send(const std::string& events, std::size_t frames = 7) {
    ASSERT_EQ(box.run("xdotool " + events).status, 0) << events;
    while (frames-- > 0) dashboard.frame();
    until([&] { return !session.timeline.seeking(); });
  }
  void until(const std::function<bool()>& condition) {
    ASSERT_TRUE(eventually([&] {
      dashboard.frame();
      return condition();
    }));
  }
  /// A point of a control, by shares of its width and height.
  static Vec2 spot(const std::string& control, Vec2 shares = {0.5, 0.5}) {
    const Box place = control_places().at(control);
    return place.low + Vec2{shares.x * place.width(), shares.y * place.height()};
  }
  void point_at(Vec2 at, const std::string& then = "") {
    send(fmt::format("mousemove {:.0f} {:.0f} {}", at.x, at.y, then));
  }
  void click(const std::string& control, Vec2 shares = {0.5, 0.5}) {
    point_at(spot(control, shares), "click 1");
  }
  void drag(Vec2 from, Vec2 to) {
    point_at(from, "mousedown 1");
    point_at(to);
    send("mouseup 1");
  }
  void press(const std::string& key) { send("key " + key, 9); }
  void enter_path(const std::string& path) {
    press("ctrl+a");
    send("type " + path, 4 * path.size());
    press("Return");
  }

  Sandbox box;
  Session session{load_scenario("scene4"), "scene4"};
  Dashboard dashboard{session, Vec2{1280, 720}};
  Ui& ui = dashboard.ui;
};

}  // namespace dronetwin::test
