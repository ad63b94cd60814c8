#include "studies/schedule/charts.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dronetwin {

Figure policy_figure(const TrialsProblem& problem, const FixedPolicy& fixed,
                     const AdaptivePolicy& adaptive) {
  const Marker marker = problem.trials <= 60 ? Marker::circle : Marker::none;
  const Axis periods{.label = "period", .low = 0, .high = problem.trials, .whole = true};
  Series error{.name = "expected squared error", .points = {{0, 0}}, .marker = marker};
  Series trigger{
      .name = "least error, in successes, that syncs", .ink = Ink::purple, .marker = marker};
  Series syncs{.name = "synchronise",
               .ink = kUpdateInk,
               .join = Join::none,
               .marker = Marker::triangle,
               .weight = 1.6};
  double highest = 0.5;
  for (int period = 1, last = 0; period <= problem.trials; ++period) {
    if (std::ranges::binary_search(fixed.periods, period))
      syncs.points.push_back({1.0 * (last = period), 0});
    error.points.push_back({1.0 * period, (period - last) * problem.p * (1 - problem.p)});
    if (const auto least = adaptive.least_error[period - 1]) {
      trigger.points.push_back({1.0 * period, *least});
      highest = std::max(highest, *least);
    }
  }
  return {.title = fmt::format("When to synchronise: {} trials, p = {}, at a cost of {} each",
                               problem.trials, problem.p, problem.cost),
          .charts = {{.title = fmt::format("State-independent: cost {:.5g}", fixed.value.cost),
                      .x = periods,
                      .y = {.low = 0},
                      .series = {error, syncs}},
                     {.title = fmt::format("State-dependent: cost {:.5g}", adaptive.value.cost),
                      .x = periods,
                      .y = {.low = 0, .high = 1.3 * highest},
                      .series = {trigger}}}};
}

Figure tuning_figure(const std::string& title, const DroneSchedules& schedules) {
  Chart chart{.x = {.label = "updates", .low = 1, .log = true},
              .y = {.label = "summed deviation + cost of the updates",
                    .low = 0,
                    .high = 2.5 * std::max(schedules.period.training_cost,
                                           schedules.threshold.training_cost)},
              .guides = {{"bound", Ink::text, schedules.bound.cost.mean()}}};
  for (const TunedRule* tuned : {&schedules.period, &schedules.threshold}) {
    const std::size_t i = chart.series.size() / 2;
    chart.series.push_back({.name = std::string(tuned->rule.checker->name),
                            .ink = series_ink(i),
                            .points = tuned->training_curve,
                            .dashed = i == 0});
    chart.series.push_back(
        {.name = "its best, on other seeds",
         .ink = series_ink(i),
         .points = {{std::max(1.0, tuned->tested.updates.mean()), tuned->tested.cost.mean()}},
         .join = Join::none,
         .marker = series_marker(i),
         .weight = 2});
  }
  return {.title = title,
          .subtitle = "A line is the mean cost of each setting on the seeds that it was chosen on.",
          .charts = {chart},
          .chart_size = {880, 400}};
}

}  // namespace dronetwin
