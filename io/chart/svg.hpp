#pragma once

#include "io/chart/chart.hpp"

namespace dronetwin {

/// One `<svg>` element that needs nothing else: a file of its own, or part of a page.
std::string figure_svg(const Figure& figure);

}  // namespace dronetwin
