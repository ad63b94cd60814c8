#pragma once

#include "io/sweep/charts.hpp"
#include "io/sweep/job.hpp"

// A scenario's score as JSON, as CSV and as text.
namespace dronetwin {

/// An entry for each checker.
Json results_json(const Json& labels, const ScenarioScore& score, const Budget& budget);

std::string fronts_header(const std::vector<std::string>& label_names);
std::string fronts_rows(const std::vector<std::string>& labels, const ScenarioScore& score);

std::string describe(const Budget& budget);
/// The best setting of each scenario, under a header.
TableRows budget_table(std::span<const TitledScore> scores, const Budget& budget);

SweepDigest sweep_digest(std::span<const TitledScore> scores, const Budget& budget);

/// Mean updates, or a dash.
std::string updates_text(const std::optional<ThresholdMean>& setting);

}  // namespace dronetwin
