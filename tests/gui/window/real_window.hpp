#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <imgui.h>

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
    ImGui::GetIO().MouseDoubleClickTime = 0;  // Two clicks are two, however fast they come.
    send("mousemove 700 20");
  }

  void TearDown() override { std::filesystem::current_path("/"); }

  /// Returns once the window has acted on all the events. They arrive in order, so a click of a
  /// spare button, which the dashboard ignores, marks their end.
  void send(const std::string& events) {
    constexpr int kSpareButton = 3;  // 8 to X
    ASSERT_EQ(box.run("xdotool " + events + " && xdotool mousedown 8 mouseup 8").status, 0)
        << events;
    until([] { return ImGui::IsMouseDown(kSpareButton); });
    until([&] { return !ImGui::IsMouseDown(kSpareButton) && !session.timeline.seeking(); });
    settle();
  }
  /// Draws until a frame leaves every control where it was.
  void settle() {
    wait_until([&] {
      const auto before = control_places();
      return dashboard.frame() &&
             std::ranges::equal(before, control_places(), [](const auto& a, const auto& b) {
               return a.second.low == b.second.low && a.second.high == b.second.high;
             });
    });
  }
  void until(const std::function<bool()>& condition) {
    wait_until([&] {
      dashboard.frame();
      return condition();
    });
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
  void press(const std::string& key) { send("key " + key); }
  void enter_path(const std::string& path) {
    press("ctrl+a");
    send("type " + path);
    press("Return");
  }

  Sandbox box;
  Session session{load_scenario("scene4"), "scene4"};
  Dashboard dashboard{session, Vec2{1280, 720}};
  Ui& ui = dashboard.ui;
};

}  // namespace dronetwin::test
