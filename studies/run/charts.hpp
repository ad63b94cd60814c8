#pragma once

#include "io/chart/chart.hpp"
#include "studies/run/history.hpp"

namespace dronetwin {

/// On one time axis: both utilities, each rule's distance, and the updates so far. They suit the
/// settings of `scenario`. If the link of `script` is ever not ideal, the age is among them.
std::vector<Chart> run_charts(std::span<const Sample> samples, const Scenario& scenario,
                              const Scenario& script);
inline std::vector<Chart> run_charts(std::span<const Sample> samples, const Lockstep& worlds) {
  return run_charts(samples, worlds.scenario(), worlds.script());
}

Figure run_figure(const std::string& label, const Lockstep& worlds,
                  std::span<const Sample> samples);

}  // namespace dronetwin
