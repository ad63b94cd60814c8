#pragma once

#include "gui/kit/window.hpp"
#include "gui/ui.hpp"

namespace dronetwin {

/// The window over a session.
class Dashboard {
 public:
  Dashboard(Session& session, std::optional<Vec2> size) : ui(session), window_(size) {}

  /// Takes input, lets the session work for a moment, and draws. False if nothing had changed, and
  /// so nothing was drawn.
  bool frame();
  /// Has the next frames drawn, after a change that came from no input.
  void wake() { last_change_ = Clock::now(); }
  /// From the start of a frame to that of the next.
  static std::chrono::milliseconds rest_after(bool drawn) {
    return std::chrono::milliseconds(drawn ? 16 : 30);
  }
  /// Frames until the user closes the window. False if it was left for `interrupted`.
  bool run();
  /// Waits for all work, and gives the window as a PNG file. Nothing if it is interrupted.
  /// Its sides are cut to a `multiple`.
  std::optional<std::string> still(int multiple = 1);

  Ui ui;
  /// True once the program has been asked to end.
  std::function<bool()> interrupted = [] { return false; };

 private:
  using Clock = std::chrono::steady_clock;
  void render(double seconds);

  AppWindow window_;
  std::string title_;
  std::size_t loads_ = ui.session.loads();
  Clock::time_point last_frame_ = Clock::now();
  Clock::time_point last_change_ = last_frame_;
  Clock::duration drawing_took_{};
};

}  // namespace dronetwin
