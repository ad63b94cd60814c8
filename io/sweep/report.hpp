#pragma once

#include "io/sweep/charts.hpp"
#include "io/sweep/job.hpp"

namespace dronetwin {

/// Such as "7,040 runs: 12 scenarios, 5 seeds".
std::string describe(const SweepJob& job);

/// report.html and its charts.
void write_sweep_report(const SweepJob& job, std::span<const TitledScore> scores,
                        const Budget& budget, OutputFolder& folder);

}  // namespace dronetwin
