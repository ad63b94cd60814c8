#include "studies/run/charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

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

/// A tuned threshold swings widely, so the axis spreads what is near 0, and ends above the
/// distances.
Chart with_moving_threshold(Chart chart, std::vector<Vec2> thresholds) {
  const double farthest = std::ranges::max(chart.series.front().points, {}, &Vec2::y).y;
  Guide& present = chart.guides.front();
  chart.y = {.low = 0, .high = farthest > 0 ? 1.5 * farthest : 2 * present.at, .root = true};
  present.from = thresholds.back().x;
  chart.series.push_back({.name = std::exchange(present.name, ""),
                          .ink = Ink::text,
                          .points = std::move(thresholds),
                          .weight = 0.7});
  return chart;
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
  const bool is_known =
      rule.target() && !samples.empty() && index < samples.back().thresholds.size();
  const double threshold = is_known ? samples.back().thresholds[index] : rule.limit();
  Chart chart{
      .title = fmt::format("Distance: {}{}", rule.checker->name,
                           manager.window > 1 ? fmt::format(", sum of {}", manager.window) : ""),
      .y = {.low = 0},
      .series = {{.ink = Ink::purple, .points = over_time(samples, distance), .weight = 0.85}},
      .guides = {{fmt::format("threshold {:.3g}", threshold), Ink::text, threshold}},
      .marks = {updates}};
  // The guide is the present threshold, and earlier ones lead up to it in steps.
  Series earlier{.ink = Ink::text, .join = Join::steps, .dashed = true};
  for (const Sample& sample : samples) {
    if (index >= sample.thresholds.size()) continue;
    if (!earlier.points.empty() && earlier.points.back().y == sample.thresholds[index]) continue;
    earlier.points.push_back({static_cast<double>(sample.time), sample.thresholds[index]});
  }
  if (rule.target() && !earlier.points.empty())
    return with_moving_threshold(std::move(chart), std::move(earlier.points));
  if (earlier.points.size() > 1 ||
      (!earlier.points.empty() && index >= samples.front().thresholds.size())) {
    chart.guides[0].from = earlier.points.back().x;
    chart.series.push_back(std::move(earlier));
  }
  return chart;
}

/// Draws a figure of the account, from the tick at which the present target was set.
Series account_series(std::span<const Sample> samples, const Target& target, const auto& figure,
                      Series series) {
  for (const Sample& sample : samples) {
    if (!sample.account || sample.account->target != target) {
      series.points.clear();
    } else {
      series.points.push_back({static_cast<double>(sample.time), figure(sample, *sample.account)});
    }
  }
  return series;
}

Series allowed_line() {
  return {.name = "allowed", .ink = Ink::text, .dashed = true, .weight = 0.7};
}

Chart spending_chart(std::span<const Sample> samples, const Target& target) {
  const auto spent = [](const Sample&, const TargetAccount& account) { return account.spent; };
  const auto allowed = [](const Sample&, const TargetAccount& account) {
    return account.allowance;
  };
  return {.title = target.kind == Target::Kind::bytes ? "Bytes so far" : "Summed deviation",
          .y = {.low = 0},
          .series = {account_series(samples, target, spent, {.ink = Ink::red}),
                     account_series(samples, target, allowed, allowed_line())}};
}

/// Shades the samples of which `ticks` counts at least half. Neighbours become one stretch.
Bars stretches(std::span<const Sample> samples, Time Sample::*ticks, std::string name, Ink ink) {
  Bars bars{.ink = ink, .opacity = 0.25, .full_height = true};
  for (const Sample& sample : samples) {
    if (2 * (sample.*ticks) < sample.ticks) continue;
    const Vec2 start{static_cast<double>(sample.time - sample.ticks), 0};
    if (bars.boxes.empty() || bars.boxes.back().high != start) bars.boxes.push_back({start, start});
    bars.boxes.back().high.x = static_cast<double>(sample.time);
  }
  if (!bars.boxes.empty()) bars.name = std::move(name);
  return bars;
}

Chart age_chart(std::span<const Sample> samples) {
  Marks losses{.ink = Ink::red};
  for (const Sample& sample : samples) {
    if (sample.lost_update) losses.at.push_back(static_cast<double>(sample.time));
  }
  if (!losses.at.empty()) losses.name = "lost update";
  return {.title = "Age, ticks",
          .y = {.low = 0, .whole = true},
          .series = {{.ink = kDigitalInk, .points = over_time(samples, &Sample::age)}},
          .bars = {stretches(samples, &Sample::ticks_out, "outage", Ink::red),
                   stretches(samples, &Sample::ticks_stalled, "stall", Ink::sky)},
          .marks = {losses}};
}

Chart updates_chart(std::span<const Sample> samples, const std::optional<Target>& target) {
  Chart chart{.title = "Updates so far",
              .y = {.low = 0, .whole = true},
              .series = {{.ink = kUpdateInk,
                          .points = over_time(samples, &Sample::updates_so_far),
                          .join = Join::steps}}};
  const auto allowed = [](const Sample& sample, const TargetAccount& account) {
    return static_cast<double>(sample.updates_so_far) - account.spent + account.allowance;
  };
  if (target && target->kind == Target::Kind::rate)
    chart.series.push_back(account_series(samples, *target, allowed, allowed_line()));
  return chart;
}

}  // namespace

std::vector<Chart> run_charts(std::span<const Sample> samples, const Scenario& scenario,
                              const Scenario& script) {
  const ManagerSettings& manager = scenario.manager;
  std::vector<Chart> charts{utility_chart(samples, manager.twin->has_members())};
  for (std::size_t rule = 0; rule < manager.rules.size(); ++rule)
    charts.push_back(distance_chart(samples, manager, rule));
  const std::optional<Target> target = manager.target();
  if (target && target->kind != Target::Kind::rate)
    charts.push_back(spending_chart(samples, *target));
  if (manager.twin->learns && !manager.twin->has_members() && !scenario.scene.tracks)
    charts.push_back(bias_chart(samples));
  if (has_real_link(script)) charts.push_back(age_chart(samples));
  charts.push_back(updates_chart(samples, target));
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
      .charts = run_charts(samples, worlds),
      .chart_size = {1080, 200}};
  if (!scenario.measure->is_a_deviation() && metrics.error)
    figure.subtitle += fmt::format(" The {} is {:.4f}.", error_title(scenario), *metrics.error);
  if (!samples.empty() && samples.front().ticks > 1) {
    figure.subtitle +=
        fmt::format(" A point is the mean utility, or the largest distance{}, of {} steps.",
                    has_real_link(scenario) ? " or age" : "", grouped(samples.front().ticks));
  }
  if (!scenario.changes.empty())
    figure.subtitle += " With " + counted(scenario.changes.size(), "change") +
                       " during the run; the title has the last settings.";
  figure.charts.back().x.label = "time";
  return figure;
}

}  // namespace dronetwin
