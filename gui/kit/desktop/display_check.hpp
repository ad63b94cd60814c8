#pragma once

#include <string>
#include <utility>

namespace dronetwin {

/// An error for a machine that cannot show the dashboard, which says what to use instead.
[[noreturn]] void refuse_dashboard(const std::string& reason);

/// SFML aborts where there is no display or no OpenGL, so this asks first.
void require_display();

/// Of the whole X screen, for where SFML cannot tell: it needs RANDR.
std::pair<int, int> screen_size();

/// Asks the window manager to show a window in full screen, or no longer. Returns false if there is
/// no window manager that can do so.
bool ask_for_full_screen(unsigned long window, bool on);

/// The digit on the key that gives `symbol` without Shift, as ' is on 4 in France; or else 0.
char digit_sharing_a_key_with(char symbol);

}  // namespace dronetwin
