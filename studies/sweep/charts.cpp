#include "studies/sweep/charts.hpp"

#include <algorithm>

namespace dronetwin {
namespace {

constexpr const char* kRootNote = ", root scale";

Chart tradeoff_axes(const Reference& reference, Measure measure) {
  const std::string name = kMeasureTitles[measure];
  const bool normalised = reference.free_deviation > 0;
  return {.x = {.label = (normalised ? name + " / free deviation" : name) + kRootNote,
                .low = 0,
                .high = normalised ? 1.2 : 1,
                .root = true},
          .y = {.label = "updates",
                .low = 1,
                .high = std::max(10.0, static_cast<double>(reference.steps)),
                .log = true}};
}

std::vector<Vec2> positions(const Reference& reference, std::span<const Tradeoff> points) {
  std::vector<Vec2> at;
  for (const Tradeoff& point : points) at.push_back(front_position(reference, point));
  return at;
}

Series front_series(const Reference& reference, std::string_view name, const Front& front,
                    std::size_t index) {
  std::vector<Vec2> points = positions(reference, front.points());
  std::ranges::reverse(points);
  return {.name = std::string(name),
          .ink = series_ink(index),
          .points = std::move(points),
          .join = Join::steps,
          .marker = series_marker(index),
          .weight = 0.75};
}

}  // namespace

// A log axis has no 0, so runs without an update lie on its floor.
Vec2 front_position(const Reference& reference, const Tradeoff& point) {
  return {reference.free_deviation > 0 ? reference.normalised(point).x : point.deviation,
          std::max(1.0, static_cast<double>(point.updates))};
}

Chart fronts_chart(const ScenarioScore& score, Measure measure) {
  Chart chart = tradeoff_axes(score.reference, measure);
  for (std::size_t i = 0; i < score.checkers.size(); ++i) {
    const CheckerScore& checker = score.checkers[i];
    chart.series.push_back(
        front_series(score.reference, checker.name, checker.by[measure].front, i));
    if (checker.is_bound())
      chart.series.back() = {.name = "bound",
                             .ink = Ink::text,
                             .points = chart.series.back().points,
                             .join = Join::steps,
                             .dashed = true};
  }
  return chart;
}

Chart mean_fronts_chart(const ScenarioScore& score, Measure measure) {
  Chart chart = tradeoff_axes(score.reference, measure);
  const double unit = score.reference.free_deviation > 0 ? score.reference.free_deviation : 1;
  for (std::size_t i = 0; i < score.checkers.size(); ++i) {
    const CheckerScore& checker = score.checkers[i];
    std::vector<ThresholdMean> means = checker.means;
    std::ranges::sort(means, {}, [&](const ThresholdMean& mean) {
      return std::pair(mean.updates, mean.deviation[measure]);
    });
    Series line = checker.is_bound() ? Series{.name = "bound", .ink = Ink::text, .dashed = true}
                                     : Series{.name = std::string(checker.name),
                                              .ink = series_ink(i),
                                              .marker = series_marker(i),
                                              .weight = 0.75};
    Band band{.ink = line.ink};
    for (const ThresholdMean& mean : means) {
      const Vec2 at{mean.deviation[measure] / unit, std::max(1.0, mean.updates)};
      if (!line.points.empty() && at.x >= line.points.back().x) continue;  // another does better
      const Vec2 margin{mean.by_seed[measure].ci95().value_or(0) / unit, 0};
      line.points.push_back(at);
      band.one.push_back(at - margin);
      band.other.push_back(at + margin);
    }
    chart.series.push_back(std::move(line));
    chart.bands.push_back(std::move(band));
  }
  return chart;
}

Chart with_plain_deviation(Chart chart, const Reference& reference, Measure measure) {
  if (reference.free_deviation == 0) return chart;
  chart.x.label = std::string(kMeasureTitles[measure]) + kRootNote;
  chart.x.high = chart.x.high.value_or(1) * reference.free_deviation;
  for (Series& series : chart.series) {
    for (Vec2& point : series.points) point.x *= reference.free_deviation;
  }
  return chart;
}

Chart thresholds_chart(const ScenarioScore& score, const CheckerScore& checker, Measure measure) {
  Chart chart = tradeoff_axes(score.reference, measure);
  chart.title = checker.name;
  const std::vector<Tradeoff>& runs = checker.by[measure].sample;
  Series series{
      .points = positions(score.reference, runs), .join = Join::none, .marker = Marker::circle};
  for (const Tradeoff& run : runs) series.shades.push_back(run.threshold);
  const double lowest = checker.means.front().threshold;
  chart.shades = {.label = "threshold",
                  .log = lowest > 0 && checker.means.back().threshold >= 100 * lowest};
  chart.series = {std::move(series)};
  return chart;
}

Chart bytes_fronts_chart(const ScenarioScore& score) {
  Chart chart = tradeoff_axes(score.reference, kDeviation);
  chart.y = {.label = "bytes on the link", .low = 1000, .log = true};
  for (std::size_t i = 0; i < score.checkers.size(); ++i) {
    const CheckerScore& checker = score.checkers[i];
    if (!checker.is_bound())
      chart.series.push_back(front_series(score.reference, checker.name, checker.bytes_front, i));
  }
  return chart;
}

}  // namespace dronetwin
