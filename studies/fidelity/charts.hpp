#pragma once

#include "io/chart/chart.hpp"
#include "io/files/json.hpp"
#include "studies/fidelity/fidelity.hpp"
#include "studies/fidelity/timed_traces.hpp"

namespace dronetwin {

/// On the physical time axis: the first few numeric columns, what became of each row, and the lag.
std::vector<Chart> alignment_charts(const TimedTraces& timed, const Fidelity& fidelity);

/// Several results, by digital trace and then by MAD, as `fidelity_json` gives them with a
/// `digital`.
Figure comparison_figure(const Json& results, const std::string& column,
                         std::span<const double> mads);

}  // namespace dronetwin
