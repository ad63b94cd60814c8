#pragma once

#include "io/chart/chart.hpp"
#include "studies/fronts/verdict.hpp"

namespace dronetwin {

/// Draws the mean fronts from which a verdict was read, around its target. The axes are linear, so
/// that the straight lines are the interpolation.
Chart verdict_chart(const Verdict& verdict, Cost cost);

/// Gives the place of a run in the charts below.
Vec2 front_position(const Reference& reference, const Tradeoff& point);

/// Draws every checker's Pareto front.
Chart fronts_chart(const ScenarioScore& score);
/// Draws the fronts of the thresholds' means over the seeds, in the 95% intervals of their error.
Chart mean_fronts_chart(const ScenarioScore& score);
/// Draws one checker's runs, coloured by threshold.
Chart thresholds_chart(const ScenarioScore& score, const CheckerScore& checker);
/// Draws every checker's front of the error against the bytes on the network.
Chart bytes_fronts_chart(const ScenarioScore& score);

/// Gives a chart of fronts the error itself, in place of its share of the free one.
Chart with_plain_error(Chart chart, const ScenarioScore& score);

}  // namespace dronetwin
