#include "gui/ui.hpp"

#include <algorithm>

namespace dronetwin {

bool Ui::pressed(std::string_view key) const {
  if ((key == "Left" || key == "Right") && !focused_control().empty()) return false;
  return !dialog && !ImGui::GetIO().WantTextInput && std::ranges::find(keys, key) != keys.end();
}

void Ui::show_problem(std::string_view text) {
  if (!dialog) {
    dialog = std::make_shared<Dialog>(Dialog{"That did not work", [this] {
                                               if (default_button("Close")) dialog.reset();
                                             }});
  }
  dialog->error = printable(text);
}

bool Ui::attempt(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const std::exception& error) {
    show_problem(message_of(error));
    return false;
  }
}

}  // namespace dronetwin
