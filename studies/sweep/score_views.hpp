#pragma once

#include "studies/sweep/job.hpp"
#include "studies/sweep/result.hpp"

// A scenario's score as JSON, as CSV and as text.
namespace dronetwin {

/// An entry for each checker.
Json results_json(const Json& labels, const ScenarioScore& score, const Budget& budget);

/// A point of one of a scenario's fronts.
struct FrontPoint {
  const std::vector<std::string>& labels;
  const CheckerScore& checker;
  Measure measure;
  const Tradeoff& run;
  Vec2 shares;  ///< of the reference
};
/// Of fronts.csv.
Columns<FrontPoint> front_columns(const Scenarios& scenarios);
/// Of bytes-fronts.csv.
Columns<FrontPoint> bytes_front_columns(const Scenarios& scenarios);

std::string describe(const Budget& budget);
/// The best setting of each scenario, under a header.
TableRows budget_table(std::span<const TitledScore> scores, const Budget& budget);

/// For a terminal. Its first two columns are labels.
std::string captioned_table(const std::string& caption, const TableRows& rows);
std::string scores_text(std::span<const TitledScore> scores, const Budget& budget);

/// Mean updates, or a dash.
std::string updates_text(const std::optional<ThresholdMean>& setting);

/// Likewise the mean bytes on the link.
std::string bytes_text(const std::optional<ThresholdMean>& setting);

}  // namespace dronetwin
