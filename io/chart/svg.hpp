#pragma once

#include <functional>

#include "io/chart/chart.hpp"

namespace dronetwin {

/// One `<svg>` element that needs nothing else: a file of its own, or part of a page.
std::string figure_svg(const Figure& figure);

/// Draws from its top left corner, and gives the height that it took.
using Drawing = std::function<double(Canvas& canvas, Vec2 corner)>;
/// Likewise, of anything else.
std::string drawing_svg(const std::string& title, const std::string& subtitle, double inner_width,
                        const Drawing& draw);

}  // namespace dronetwin
