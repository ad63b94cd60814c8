#pragma once

#include <string>
#include <vector>

#include "base/vec2.hpp"

// All that passes from the platform's events to Dear ImGui.
namespace dronetwin {

struct InputEvent {
  enum class Kind { other, pointer, leave, button, wheel, key, text, lost_focus, close };

  Kind kind = Kind::other;
  Vec2 at{};       ///< This is the place of the pointer or of a click.
  int button = 0;  ///< The left one is 0.
  bool down = false;
  double turn = 0;     ///< This is in notches of the wheel.
  std::string text{};  ///< This is the name of a key, such as "Space" and "R", or what was typed.
  bool control = false;
  bool shift = false;
};

/// What came in for one frame.
struct Input {
  bool any = false;
  bool close = false;
  std::vector<std::string> keys{};  ///< such as "Space", "R" and "Ctrl+Z"
};

void connect_input();
/// Returns true if the event must have a frame to itself: a press and its release in one would
/// cancel out.
bool take_event(const InputEvent& event, Input& input);

}  // namespace dronetwin
