#pragma once

#include <string_view>

namespace dronetwin {

/// Gives the paragraph that explains a command, such as "run" or "scene import", to a newcomer. The
/// program itself has the empty name. It is empty for a command whose summary says all.
std::string_view introduction_to(std::string_view command);

}  // namespace dronetwin
