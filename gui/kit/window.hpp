#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "gui/kit/input.hpp"
#include "gui/kit/theme.hpp"

namespace dronetwin {

/// An SFML window with Dear ImGui in it.
class AppWindow {
 public:
  /// Without a size it takes most of the screen.
  explicit AppWindow(std::optional<Vec2> size);
  AppWindow(const AppWindow&) = delete;
  AppWindow& operator=(const AppWindow&) = delete;
  ~AppWindow();

  Vec2 size() const;
  void set_title(const std::string& title);
  /// Unless it was given a size.
  void fill_screen(bool fill);
  Input poll() { return read_input(*window_); }

  /// Draws what `build` lays out, without showing it yet.
  void render(const Theme& theme, double seconds, const std::function<void()>& build);
  /// What was rendered last, as a PNG file. Before `show`. Its sides are cut to a `multiple`.
  std::string png(int multiple = 1) const;
  void show();

 private:
  void place(Vec2 size);

  bool has_given_size_;
  std::optional<Vec2> size_before_filling_;
  std::unique_ptr<sf::Window> window_;
  std::optional<Theme> theme_;
  std::string title_;
};

}  // namespace dronetwin
