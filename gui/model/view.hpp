#pragma once

#include <array>
#include <string_view>

namespace dronetwin {

/// What the dashboard shows. `overlay` is `worlds`, with one drawn over the other.
enum class View { worlds, overlay, knowledge, race, pareto, trust, editor };
inline constexpr auto kViewNames = std::to_array<std::string_view>(
    {"worlds", "overlay", "knowledge", "race", "pareto", "trust", "editor"});

}  // namespace dronetwin
