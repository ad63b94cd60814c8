#include "studies/audit/charts.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dronetwin {
namespace {

Chart histogram_chart(const Audit& audit) {
  const std::size_t bins = audit.ranks.size() < 50 ? 5 : audit.ranks.size() < 400 ? 10 : 20;
  const double width = 1 / static_cast<double>(bins);
  Bars bars;
  for (std::size_t bin = 0; bin < bins; ++bin)
    bars.boxes.push_back({{(static_cast<double>(bin) + 0.04) * width, 0},
                          {(static_cast<double>(bin) + 0.96) * width, 0}});
  for (const double rank : audit.ranks)
    ++bars.boxes[std::min(bins - 1, static_cast<std::size_t>(rank * static_cast<double>(bins)))]
          .high.y;
  return {.title = "Ranks",
          .x = {.label = "← twin too high | twin too low →", .low = 0, .high = 1},
          .y = {.label = "decisions", .low = 0, .whole = true},
          .bars = {bars},
          .guides = {{"if the twin is right", Ink::text,
                      static_cast<double>(audit.ranks.size()) * width}}};
}

Chart control_chart(const Audit& audit, const Axis& decisions) {
  const std::size_t stride = audit.ranks.size() / 3000 + 1;
  Series ranks{.join = Join::none, .marker = Marker::circle, .weight = 0.8};
  for (std::size_t i = 0; i < audit.ranks.size(); i += stride)
    ranks.points.push_back({static_cast<double>(i + 1), audit.ranks[i]});
  Series outside{.name = "outside",
                 .ink = Ink::red,
                 .join = Join::none,
                 .marker = Marker::diamond,
                 .weight = 1.4};
  for (std::size_t i = 0; i < audit.outside.size(); i += audit.outside.size() / 3000 + 1)
    outside.points.push_back(
        {static_cast<double>(audit.outside[i]), audit.ranks[audit.outside[i] - 1]});
  return {
      .title = "Control chart",
      .x = decisions,
      .y = {.label = "rank", .low = 0, .high = 1},
      .series = {ranks, outside},
      .guides = {{"limits", Ink::red, audit.chart_limit}, {"", Ink::red, 1 - audit.chart_limit}}};
}

}  // namespace

std::vector<Chart> audit_charts(const Audit& audit) {
  const Axis decisions{.label = "decision",
                       .low = 0,
                       .high = static_cast<double>(audit.ranks.size()),
                       .whole = true};
  std::vector<Chart> charts{histogram_chart(audit), control_chart(audit, decisions)};
  if (audit.windows.empty()) return charts;
  const double floor = audit.window_alpha / 100;
  Series p{.ink = Ink::purple,
           .marker = audit.windows.size() <= 60 ? Marker::circle : Marker::none};
  for (const Audit::Stretch& window : audit.windows)
    p.points.push_back({static_cast<double>(window.last), std::max(window.p, floor)});
  charts.push_back({.title = fmt::format("p of the last {} decisions", audit.windows.front().last),
                    .x = decisions,
                    .y = {.low = floor, .high = 1, .log = true},
                    .series = {p},
                    .guides = {{"alarm", Ink::red, audit.window_alpha}}});
  return charts;
}

}  // namespace dronetwin
