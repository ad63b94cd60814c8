#pragma once

#include "io/chart/chart.hpp"
#include "studies/sweep/score.hpp"

namespace dronetwin {

inline constexpr std::array<const char*, 2> kMeasureTitles{"deviation", "forecast deviation"};

/// Where a run lies in the two charts below.
Vec2 front_position(const Reference& reference, const Tradeoff& point);

/// Every checker's Pareto front.
Chart fronts_chart(const ScenarioScore& score, Measure measure);
/// The fronts of the thresholds' means over the seeds, in the 95% intervals of their deviation.
Chart mean_fronts_chart(const ScenarioScore& score, Measure measure);
/// A chart of fronts, with the deviation itself in place of its share of the free one.
Chart with_plain_deviation(Chart chart, const Reference& reference, Measure measure);
/// One checker's runs, coloured by threshold.
Chart thresholds_chart(const ScenarioScore& score, const CheckerScore& checker, Measure measure);

/// Every checker's front of the deviation against the bytes on the link. Its points are placed by
/// `front_position` too.
Chart bytes_fronts_chart(const ScenarioScore& score);

}  // namespace dronetwin
