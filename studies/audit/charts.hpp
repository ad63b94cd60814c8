#pragma once

#include "io/chart/chart.hpp"
#include "studies/audit/audit.hpp"

namespace dronetwin {

/// The ranks as a histogram and as a control chart, and the sliding window if there is one.
std::vector<Chart> audit_charts(const Audit& audit);

}  // namespace dronetwin
