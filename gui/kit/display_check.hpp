#pragma once

#include <string>

namespace dronetwin {

/// An error for a machine that cannot show the dashboard, which says what to use instead.
[[noreturn]] void refuse_dashboard(const std::string& reason);

/// SFML aborts where there is no display or no OpenGL, so this asks first.
void require_display();

}  // namespace dronetwin
