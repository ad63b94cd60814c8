#pragma once

#include <functional>

#include "gui/kit/platform.hpp"
#include "gui/kit/theme.hpp"

namespace dronetwin {

/// The platform's surface, with Dear ImGui in it.
class AppWindow {
 public:
  explicit AppWindow(std::optional<Vec2> size);
  AppWindow(const AppWindow&) = delete;
  AppWindow& operator=(const AppWindow&) = delete;
  ~AppWindow();

  Input poll();
  /// Draws what `build` lays out, without showing it yet.
  void render(const Theme& theme, double seconds, const std::function<void()>& build);
  /// What was rendered last, as a PNG file. Before it is shown. Its sides are cut to a `multiple`.
  std::string png(int multiple = 1) const;

  Surface surface;

 private:
  std::optional<Theme> theme_;
  std::optional<InputEvent> release_;  ///< This release of a button waits for the next frame.
};

}  // namespace dronetwin
