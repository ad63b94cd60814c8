#pragma once

#include <string>
#include <vector>

namespace dronetwin {

/// What was assumed or left out. Each is one line, and names the flag that decides otherwise.
using Notes = std::vector<std::string>;

}  // namespace dronetwin
