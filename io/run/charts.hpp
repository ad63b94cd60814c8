#pragma once

#include "io/chart/chart.hpp"
#include "io/run/history.hpp"

namespace dronetwin {

/// On one time axis: both utilities, each rule's distance, and the updates so far.
std::vector<Chart> run_charts(std::span<const Sample> samples, const ManagerSettings& manager);

Figure run_figure(const std::string& label, const Lockstep& worlds,
                  std::span<const Sample> samples);

/// Such as "knowledge above 5, interval 2".
std::string describe(const ManagerSettings& manager);
/// Such as "condition I".
std::string describe(const Threats& threats);

}  // namespace dronetwin
