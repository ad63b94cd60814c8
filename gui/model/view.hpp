#pragma once

#include <array>
#include <string_view>

#include "io/text/field.hpp"

namespace dronetwin {

/// What the dashboard shows. `overlay` is `worlds`, with one drawn over the other.
enum class View { worlds, overlay, knowledge, race, pareto, trust, editor };
inline constexpr auto kViewNames = std::to_array<std::string_view>(
    {"worlds", "overlay", "knowledge", "race", "pareto", "trust", "editor"});

inline std::string_view view_name(View view) { return kViewNames[static_cast<std::size_t>(view)]; }
inline View read_view(const Field& name) {
  return static_cast<View>(name.choice("view", kViewNames));
}

}  // namespace dronetwin
