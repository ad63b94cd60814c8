#include "gui/ui.hpp"

#include <algorithm>

namespace dronetwin {

bool Ui::pressed(std::string_view key) const {
  return !dialog && !ImGui::GetIO().WantTextInput && std::ranges::find(keys, key) != keys.end();
}

bool Ui::attempt(const std::function<void()>& action) {
  try {
    action();
    return true;
  } catch (const std::exception& error) {
    if (!dialog) {
      dialog = std::make_shared<Dialog>(Dialog{"That did not work", [this] {
                                                 if (button("Close", "")) dialog.reset();
                                               }});
    }
    dialog->error = printable(error.what());
    return false;
  }
}

}  // namespace dronetwin
