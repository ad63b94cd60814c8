#pragma once

#include "io/chart/chart.hpp"

namespace dronetwin {

/// One bar of each group.
struct BarSeries {
  std::string name;
  std::vector<double> values{};
  std::vector<double> margins{};  ///< if given, a whisker this long to either side
};

/// Bars that lie on their side, so that the groups may have long names.
Chart grouped_bars(const std::vector<std::string>& groups, std::span<const BarSeries> series,
                   Axis values);

/// Dots in their place, on an axis that need not start at 0: for values that lie close together.
Chart grouped_dots(const std::vector<std::string>& groups, std::span<const BarSeries> series,
                   Axis values);

/// A size at which such a chart is easy to read.
Vec2 size_for_bars(std::size_t groups, std::size_t series);

}  // namespace dronetwin
