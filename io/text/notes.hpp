#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace dronetwin {

/// What was assumed or left out. Each is one line, and names the flag that decides otherwise.
using Notes = std::vector<std::string>;

/// A note that starts with this is a warning, which says that a flag gives a poor result.
inline constexpr std::string_view kWarningMark = "warning: ";

inline std::string as_warning(std::string_view note) {
  return std::string(kWarningMark).append(note);
}
inline bool is_warning(std::string_view note) { return note.starts_with(kWarningMark); }

}  // namespace dronetwin
