#pragma once

#include <string>
#include <vector>

namespace sf {
class Window;
}

// All that passes from SFML's events to Dear ImGui.
namespace dronetwin {

/// What came in for one frame.
struct Input {
  bool any = false;
  bool close = false;
  std::vector<std::string> keys{};  ///< such as "Space", "R" and "Ctrl+Z"
};

void connect_input();
Input read_input(sf::Window& window);

}  // namespace dronetwin
