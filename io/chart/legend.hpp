#pragma once

#include "io/chart/chart.hpp"

namespace dronetwin {

Stroke stroke_of(const Series& series, const Palette& palette, double em);
Stroke stroke_of(const Guide& guide, const Palette& palette, double em);
inline constexpr double kBandOpacity = 0.25;

/// Draws the title and the legend at the top of `box`, and gives the y below them.
double draw_heading(Canvas& canvas, const Chart& chart, const Box& box, const Palette& palette,
                    bool with_legend);
/// The legend alone.
double draw_legend(Canvas& canvas, const Chart& chart, const Box& box, const Palette& palette);
/// True if there are several, and each has the first one's legend, or its beginning.
bool share_a_legend(std::span<const Chart> charts);

}  // namespace dronetwin
