#include "studies/fronts/charts.hpp"

#include <algorithm>

namespace dronetwin {
namespace {

constexpr const char* kRootNote = ", root scale";

Chart tradeoff_axes(const ScenarioScore& score) {
  const Judging& judging = score.judging;
  const bool normalised = score.baselines.free > 0;
  // Only an error that can come near 0 needs the room that a root scale gives there.
  const bool root = score.baselines.least < 0.1 * score.baselines.free || !normalised;
  return {.x = {.label = judging.title + (normalised ? " / " + judging.free_title : "") +
                         (root ? kRootNote : ""),
                .low = 0,
                .high = normalised ? 1.2 : 1,
                .root = root},
          .y = {.label = "updates", .low = 1, .high = std::max(10.0, judging.steps), .log = true}};
}

std::vector<Vec2> positions(const Reference& reference, std::span<const Tradeoff> points) {
  std::vector<Vec2> at;
  for (const Tradeoff& point : points) at.push_back(front_position(reference, point));
  return at;
}

Series empty_line_of(const CheckerScore& checker, std::size_t index) {
  if (checker.is_bound) return {.name = "bound", .ink = Ink::text, .dashed = true};
  return {.name = checker.name,
          .ink = series_ink(index),
          .marker = series_marker(index),
          .weight = 0.75};
}

Series front_series(const Reference& reference, const CheckerScore& checker, const Front& front,
                    std::size_t index) {
  Series line = empty_line_of(checker, index);
  line.points = positions(reference, front.points());
  std::ranges::reverse(line.points);
  line.join = Join::steps;
  return line;
}

}  // namespace

Chart verdict_chart(const Verdict& verdict, Cost cost) {
  const double unit = cost == kUpdates ? 1 : 1000;
  const double target = verdict.target();
  Chart chart{.x = {.label = verdict.judging.title},
              .y = {.label = cost == kUpdates ? "updates" : "kB on the network", .low = 0}};
  if (verdict.has_target())
    chart.guides.push_back({.name = "target", .ink = Ink::text, .at = target, .upright = true});
  if (verdict.judging.has_persistence)
    chart.guides.push_back(
        {.name = "no twin", .ink = Ink::red, .at = verdict.baselines.persistence, .upright = true});
  // Seven colours, each solid and dashed, tell so many apart. Of more, the cheapest are drawn.
  constexpr std::size_t kMostLines = 14;
  const Ranking order = verdict.ranking(cost);
  const auto best = std::span(order).first(std::min(order.size(), kMostLines));
  std::size_t spare = kMostLines - best.size();
  double least = target;
  std::vector<Series> readings;
  for (const Rival& rival : verdict.rivals) {
    if (std::ranges::count(best, &rival, &Placing::rival) == 0) {
      if (spare == 0) continue;
      --spare;
    }
    const std::size_t index = chart.series.size();
    Series& line = chart.series.emplace_back(Series{.name = rival.name(),
                                                    .ink = series_ink(index),
                                                    .dashed = index >= kMostLines / 2,
                                                    .marker = series_marker(index),
                                                    .weight = 0.85});
    if (rival.at_target[cost].hull.empty()) line.name.clear();  // It only keeps its colour.
    for (const Vec2 corner : rival.at_target[cost].hull)
      line.points.push_back({corner.x, corner.y / unit});
    if (const std::optional<double> read = rival.at_target[cost].cost)
      readings.push_back({.ink = line.ink,
                          .points = {{target, *read / unit}},
                          .join = Join::none,
                          .marker = line.marker,
                          .weight = 1.6});
    least = std::min(least, rival.closest.error);
  }
  chart.series.insert(chart.series.end(), readings.begin(), readings.end());
  if (order.empty() || *order.back().at->cost == 0 || target == least) return chart;
  // It shows what lies near the target, and leaves out a rival that costs many times the winner.
  const double top = std::min(1.6 * *order.back().at->cost, 8 * *order.front().at->cost);
  if (top > 0) chart.y.high = top / unit;
  chart.x.low = std::max(0.0, std::min(least, chart.guides.back().at) - 0.3 * (target - least));
  chart.x.high = std::max(target + 2.5 * (target - least), 1.05 * chart.guides.back().at);
  return chart;
}

// A log axis has no 0, so runs without an update lie on its floor.
Vec2 front_position(const Reference& reference, const Tradeoff& point) {
  return {reference.free_error > 0 ? reference.normalised(point).x : point.error,
          std::max(1.0, point.cost)};
}

Chart fronts_chart(const ScenarioScore& score) {
  Chart chart = tradeoff_axes(score);
  for (std::size_t i = 0; i < score.checkers.size(); ++i) {
    const CheckerScore& checker = score.checkers[i];
    chart.series.push_back(front_series(score.reference(), checker, checker.front, i));
  }
  return chart;
}

Chart mean_fronts_chart(const ScenarioScore& score) {
  Chart chart = tradeoff_axes(score);
  const double unit = score.baselines.free > 0 ? score.baselines.free : 1;
  for (std::size_t i = 0; i < score.checkers.size(); ++i) {
    const CheckerScore& checker = score.checkers[i];
    std::vector<ThresholdMean> means = checker.means;
    std::ranges::sort(
        means, {}, [&](const ThresholdMean& mean) { return std::pair(mean.updates, mean.error); });
    Series line = empty_line_of(checker, i);
    Band band{.ink = line.ink};
    for (const ThresholdMean& mean : means) {
      const Vec2 at{mean.error / unit, std::max(1.0, mean.updates)};
      if (!line.points.empty() && at.x >= line.points.back().x) continue;  // another does better
      const Vec2 margin{mean.by_seed.ci95().value_or(0) / unit, 0};
      line.points.push_back(at);
      band.one.push_back(at - margin);
      band.other.push_back(at + margin);
    }
    chart.series.push_back(std::move(line));
    chart.bands.push_back(std::move(band));
  }
  return chart;
}

Chart with_plain_error(Chart chart, const ScenarioScore& score) {
  const double free = score.baselines.free;
  if (free == 0) return chart;
  chart.x.label = score.judging.title + (chart.x.root ? kRootNote : "");
  chart.x.high = chart.x.high.value_or(1) * free;
  for (Series& series : chart.series) {
    for (Vec2& point : series.points) point.x *= free;
  }
  return chart;
}

Chart thresholds_chart(const ScenarioScore& score, const CheckerScore& checker) {
  Chart chart = tradeoff_axes(score);
  chart.title = checker.name;
  const std::vector<Tradeoff>& runs = checker.sample;
  Series series{
      .points = positions(score.reference(), runs), .join = Join::none, .marker = Marker::circle};
  for (const Tradeoff& run : runs) series.shades.push_back(run.threshold);
  const double lowest = checker.means.front().threshold;
  chart.shades = {.label = checker.is_tuned ? "target" : "threshold",
                  .log = lowest > 0 && checker.means.back().threshold >= 100 * lowest};
  chart.series = {std::move(series)};
  return chart;
}

Chart bytes_fronts_chart(const ScenarioScore& score) {
  Chart chart = tradeoff_axes(score);
  chart.y = {.label = "bytes on the network", .low = 1000, .log = true};
  for (std::size_t i = 0; i < score.checkers.size(); ++i) {
    const CheckerScore& checker = score.checkers[i];
    if (checker.has_bytes)
      chart.series.push_back(front_series(score.reference(), checker, checker.bytes_front, i));
  }
  return chart;
}

}  // namespace dronetwin
