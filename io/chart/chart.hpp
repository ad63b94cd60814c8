#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/chart/canvas.hpp"

// What a chart shows, in the units of its data. Whatever has a name appears in the legend.
namespace dronetwin {

struct Axis {
  std::string label{};
  std::optional<double> low{};  ///< fitted to the data where not given, like `high`
  std::optional<double> high{};
  bool log = false;
  bool root = false;   ///< by the square root, from 0 to `high`: it spreads what is near 0
  bool whole = false;  ///< ticks only at whole numbers
  std::vector<std::string> categories{};  ///< names for 0, 1, 2 and so on
  bool numbered = true;                   ///< off above another chart on the same axis
  double least_width =
      2.5;  ///< of its numbers, in ems: lines up charts that stand above each other
};

enum class Join {
  none,
  straight,
  steps,  ///< holds each value until the next
};

struct Series {
  std::string name{};
  Ink ink = Ink::blue;
  std::vector<Vec2> points{};
  Join join = Join::straight;
  bool dashed = false;
  Marker marker = Marker::none;
  double weight = 1;  ///< scales the line and the markers
  double opacity = 1;
  std::vector<double> shades{};  ///< if given, each point's value on the chart's `shades` axis
};

/// The area between two lines of as many points.
struct Band {
  std::string name{};
  Ink ink = Ink::muted;
  std::vector<Vec2> one{};
  std::vector<Vec2> other{};
};

/// Rectangles: bars, a histogram, or shaded stretches.
struct Bars {
  std::string name{};
  Ink ink = Ink::blue;
  std::vector<Box> boxes{};
  double opacity = 1;
  bool full_height = false;  ///< Each box reaches from the foot of the plot to its top.
};

/// A dashed line across the whole plot.
struct Guide {
  std::string name{};
  Ink ink = Ink::red;
  double at = 0;
  bool upright = false;
  std::optional<double> from{};  ///< of a level one: the x at which it begins
};

/// Short ticks along the foot of the plot.
struct Marks {
  std::string name{};
  Ink ink = Ink::green;
  std::vector<double> at{};
};

struct Chart {
  std::string title{};
  Axis x{};
  Axis y{};
  std::vector<Series> series{};
  std::vector<Band> bands{};
  std::vector<Bars> bars{};
  std::vector<Guide> guides{};
  std::vector<Marks> marks{};
  std::optional<Axis> shades{};  ///< drawn as a colour bar
  bool to_scale = false;         ///< A unit is as long on both axes, which are widened to fit.
};

/// Charts in a grid, row by row.
struct Figure {
  std::string title{};
  std::string subtitle{};
  std::vector<Chart> charts{};
  std::size_t columns = 1;
  Vec2 chart_size{880, 230};
};

}  // namespace dronetwin
