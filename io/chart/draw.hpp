#pragma once

#include "io/chart/scale.hpp"

namespace dronetwin {

/// Where a chart's data was drawn, to go from pixels to values and back.
struct Plot {
  Box area;
  Scale x;
  Scale y;

  Vec2 pixel(Vec2 value) const;
  Vec2 value(Vec2 pixel) const;
};

/// Draws the title, legend, axes and data of a chart into `box`.
Plot draw_chart(Canvas& canvas, const Chart& chart, const Box& box, const Palette& palette,
                bool with_legend = true);

}  // namespace dronetwin
