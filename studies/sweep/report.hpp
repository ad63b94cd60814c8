#pragma once

#include "studies/report.hpp"
#include "studies/sweep/job.hpp"
#include "studies/sweep/result.hpp"

namespace dronetwin {

/// Such as "7,040 runs: 12 scenarios, 5 seeds".
std::string describe(const SweepJob& job);

/// A page with the experiment's name and this question as its title.
Page sweep_page(const SweepJob& job, const std::string& question);

/// Adds the text, the page and the figures of the update study.
void report_strategies(const SweepJob& job, const SweepResult& result, Report& report);

}  // namespace dronetwin
