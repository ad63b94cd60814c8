#include "io/chart/bars.hpp"

#include <algorithm>

namespace dronetwin {

Chart grouped_bars(const std::vector<std::string>& groups, std::span<const BarSeries> series,
                   Axis values) {
  Chart chart{.x = std::move(values), .y = {.categories = {groups.rbegin(), groups.rend()}}};
  const double thickness = 0.8 / static_cast<double>(series.size());
  for (std::size_t i = 0; i < series.size(); ++i) {
    Bars& bars = chart.bars.emplace_back(Bars{series[i].name, series_ink(i)});
    for (std::size_t group = 0; group < groups.size(); ++group) {
      const double middle = static_cast<double>(groups.size() - 1 - group) + 0.4 -
                            (static_cast<double>(i) + 0.5) * thickness;
      const double value = series[i].values[group];
      bars.boxes.push_back({{0, middle - 0.44 * thickness}, {value, middle + 0.44 * thickness}});
      if (series[i].margins.empty()) continue;
      const double margin = series[i].margins[group];
      chart.series.push_back(
          {.ink = Ink::text, .points = {{value - margin, middle}, {value + margin, middle}}});
    }
  }
  return chart;
}

Vec2 size_for_bars(std::size_t groups, std::size_t series) {
  return {880, 80 + static_cast<double>(groups * std::max<std::size_t>(28, 12 * series + 10))};
}

}  // namespace dronetwin
