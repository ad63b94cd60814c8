#pragma once

#include "io/chart/chart.hpp"
#include "studies/run/history.hpp"

namespace dronetwin {

/// On one time axis: both utilities, each rule's distance, and the updates so far.
std::vector<Chart> run_charts(std::span<const Sample> samples, const Scenario& scenario);

Figure run_figure(const std::string& label, const Lockstep& worlds,
                  std::span<const Sample> samples);

}  // namespace dronetwin
