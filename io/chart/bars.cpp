#include "io/chart/bars.hpp"

#include <algorithm>

#include "io/chart/scale.hpp"

namespace dronetwin {

namespace {

double thickness_among(std::size_t series) { return 0.8 / static_cast<double>(series); }

double middle_of(std::size_t place, std::size_t series, double thickness) {
  return static_cast<double>(place) + 0.4 - (static_cast<double>(series) + 0.5) * thickness;
}

}  // namespace

Chart grouped_bars(const std::vector<std::string>& groups, std::span<const BarSeries> series,
                   Axis values) {
  Chart chart{.x = std::move(values), .y = {.categories = {groups.rbegin(), groups.rend()}}};
  const double thickness = thickness_among(series.size());
  for (std::size_t i = 0; i < series.size(); ++i) {
    Bars& bars = chart.bars.emplace_back(Bars{series[i].name, series_ink(i)});
    for (std::size_t group = 0; group < groups.size(); ++group) {
      const double middle = middle_of(groups.size() - 1 - group, i, thickness);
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

Chart grouped_dots(const std::vector<std::string>& groups, std::span<const BarSeries> series,
                   Axis values) {
  Chart chart{.x = std::move(values), .y = {.categories = {groups.rbegin(), groups.rend()}}};
  Bars& stripes = chart.bars.emplace_back(Bars{.ink = Ink::grid, .opacity = 0.45});
  Extent extent;
  for (std::size_t i = 0; i < series.size(); ++i) {
    Series dots{.name = series[i].name,
                .ink = series_ink(i),
                .join = Join::none,
                .marker = series_marker(i),
                .weight = 1.15};
    for (std::size_t group = 0; group < groups.size(); ++group) {
      const Vec2 at{series[i].values[group],
                    middle_of(groups.size() - 1 - group, i, thickness_among(series.size()))};
      const Vec2 margin{series[i].margins.empty() ? 0 : series[i].margins[group], 0};
      dots.points.push_back(at);
      chart.series.push_back({.ink = dots.ink, .points = {at - margin, at + margin}});
      extent.add(at.x - margin.x);
      extent.add(at.x + margin.x);
    }
    chart.series.push_back(std::move(dots));
  }
  const double room = std::max(0.04 * (extent.high - extent.low), 1e-3);
  const double low = chart.x.low.emplace(extent.low - room);
  const double high = chart.x.high.emplace(extent.high + room);
  for (std::size_t place = 0; place < groups.size(); place += 2)
    stripes.boxes.push_back(
        {{low, static_cast<double>(place) - 0.5}, {high, static_cast<double>(place) + 0.5}});
  return chart;
}

Vec2 size_for_bars(std::size_t groups, std::size_t series) {
  return {880, 80 + static_cast<double>(groups * std::max<std::size_t>(28, 12 * series + 10))};
}

}  // namespace dronetwin
