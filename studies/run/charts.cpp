#include "studies/run/charts.hpp"

#include <fmt/format.h>

#include "io/scene/describe.hpp"
#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

template <class Value>
std::vector<Vec2> over_time(std::span<const Sample> samples, Value value) {
  std::vector<Vec2> points;
  points.reserve(samples.size());
  for (const Sample& sample : samples) {
    points.push_back(
        {static_cast<double>(sample.time), static_cast<double>(std::invoke(value, sample))});
  }
  return points;
}

Chart utility_chart(std::span<const Sample> samples, bool with_band) {
  const auto physical = over_time(samples, &Sample::utility_physical);
  const auto digital = over_time(samples, &Sample::utility_digital);
  return {.title = "Utility",
          .y = {.low = 0, .high = 1},
          .series = {{.name = "physical", .ink = kPhysicalInk, .points = physical},
                     {.name = "twin", .ink = kDigitalInk, .points = digital, .dashed = true}},
          .bands = {with_band
                        ? Band{"forecast band", kDigitalInk, over_time(samples, &Sample::band_low),
                               over_time(samples, &Sample::band_high)}
                        : Band{"gap", Ink::red, physical, digital}}};
}

Chart bias_chart(std::span<const Sample> samples) {
  const auto part = [&](double BiasEstimate::*member) {
    return over_time(samples, [member](const Sample& sample) {
      return sample.bias.value_or(BiasEstimate{}).*member;
    });
  };
  return {.title = "Bias, degrees",
          .y = {.low = 0},
          .series = {{.name = "true", .ink = kPhysicalInk, .points = part(&BiasEstimate::truth)},
                     {.name = "learned",
                      .ink = kDigitalInk,
                      .points = part(&BiasEstimate::estimate),
                      .dashed = true},
                     {.name = "error",
                      .ink = Ink::muted,
                      .points = part(&BiasEstimate::error),
                      .weight = 0.7}}};
}

Chart distance_chart(std::span<const Sample> samples, const ManagerSettings& manager,
                     std::size_t index) {
  const Rule& rule = manager.rules[index];
  Marks updates{"update", kUpdateInk};
  for (const Sample& sample : samples) {
    if (sample.updated) updates.at.push_back(static_cast<double>(sample.time));
  }
  const auto distance = [index](const Sample& sample) {
    return index < sample.distances.size() ? sample.distances[index] : 0;
  };
  Chart chart{
      .title = fmt::format("Distance: {}{}", rule.checker->name,
                           manager.window > 1 ? fmt::format(", sum of {}", manager.window) : ""),
      .y = {.low = 0},
      .series = {{.ink = Ink::purple, .points = over_time(samples, distance), .weight = 0.85}},
      .guides = {{fmt::format("threshold {:.3g}", rule.limit()), Ink::text, rule.limit()}},
      .marks = {updates}};
  // The guide is the present threshold, and earlier ones lead up to it in steps.
  Series earlier{.ink = Ink::text, .join = Join::steps, .dashed = true};
  for (const Sample& sample : samples) {
    if (index >= sample.thresholds.size()) continue;
    if (!earlier.points.empty() && earlier.points.back().y == sample.thresholds[index]) continue;
    earlier.points.push_back({static_cast<double>(sample.time), sample.thresholds[index]});
  }
  if (earlier.points.size() > 1 ||
      (!earlier.points.empty() && index >= samples.front().thresholds.size())) {
    chart.guides[0].from = earlier.points.back().x;
    chart.series.push_back(std::move(earlier));
  }
  return chart;
}

}  // namespace

std::vector<Chart> run_charts(std::span<const Sample> samples, const Scenario& scenario) {
  const ManagerSettings& manager = scenario.manager;
  std::vector<Chart> charts{utility_chart(samples, manager.twin == TwinKind::ensemble)};
  for (std::size_t rule = 0; rule < manager.rules.size(); ++rule)
    charts.push_back(distance_chart(samples, manager, rule));
  if (manager.twin == TwinKind::learning && !scenario.scene.tracks)
    charts.push_back(bias_chart(samples));
  charts.push_back({.title = "Updates so far",
                    .y = {.low = 0, .whole = true},
                    .series = {{.ink = kUpdateInk,
                                .points = over_time(samples, &Sample::updates_so_far),
                                .join = Join::steps}}});
  Axis time{.whole = true};
  if (!samples.empty()) {
    time.low = static_cast<double>(samples.front().time - samples.front().ticks);
    time.high = static_cast<double>(samples.back().time);
  }
  for (Chart& chart : charts) chart.x = time;
  return charts;
}

Figure run_figure(const std::string& label, const Lockstep& worlds,
                  std::span<const Sample> samples) {
  const Scenario& scenario = worlds.script();
  const Metrics metrics = worlds.metrics();
  Figure figure{
      .title = fmt::format("{}: {}, {}, seed {}", label, describe_worlds(worlds.scenario()),
                           describe(worlds.scenario().manager), scenario.seed),
      .subtitle = fmt::format("{} in {}. Deviation {:.4f}, forecast deviation {:.4f}.",
                              counted(metrics.updates, "update"), counted(worlds.ticks(), "step"),
                              metrics.deviation, metrics.forecast_deviation),
      .charts = run_charts(samples, worlds.scenario()),
      .chart_size = {1080, 200}};
  if (!scenario.measure->is_a_deviation() && metrics.error)
    figure.subtitle += fmt::format(" The {} is {:.4f}.", error_title(scenario), *metrics.error);
  if (!samples.empty() && samples.front().ticks > 1) {
    figure.subtitle +=
        fmt::format(" A point is the mean utility, or the largest distance, of {} steps.",
                    grouped(samples.front().ticks));
  }
  if (!scenario.changes.empty())
    figure.subtitle += " With " + counted(scenario.changes.size(), "change") +
                       " during the run; the title has the last settings.";
  figure.charts.back().x.label = "time";
  return figure;
}

}  // namespace dronetwin
