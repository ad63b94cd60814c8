#include "io/sweep/results.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "io/files/csv_row.hpp"
#include "io/text/estimates.hpp"

namespace dronetwin {
namespace {

Json setting_json(const std::optional<ThresholdMean>& mean) {
  if (!mean) return {};
  return {{"threshold", mean->threshold},
          {"updates", mean->updates},
          {"deviation", mean->deviation[kDeviation]},
          {"forecast_deviation", mean->deviation[kForecast]},
          {"bytes_compared", mean->bytes_compared},
          {"bytes_sent", mean->bytes_sent}};
}

std::string key_of(Measure measure, std::string_view name) {
  return fmt::format("{}{}", measure == kForecast ? "forecast_" : "", name);
}

Json leads_json(const ScenarioScore& score, const CheckerScore& checker) {
  Json leads = Json::array();
  for (std::size_t other = 0; other < checker.by[kDeviation].lead.size(); ++other) {
    if (&score.checkers[other] == &checker) continue;
    Json& lead = leads.emplace_back(Json{{"over", score.checkers[other].name}});
    for (const Measure measure : kMeasures) {
      lead[key_of(measure, "difference")] = checker.by[measure].lead[other].mean();
      lead[key_of(measure, "difference_ci95")] =
          number_or_null(checker.by[measure].lead[other].ci95());
    }
  }
  return leads;
}

std::string lead_text(const ScenarioScore& score, std::size_t checker) {
  const std::vector<Estimate>& leads = score.checkers[checker].by[kDeviation].lead;
  if (checker == 0 || leads.empty()) return "";
  return marked_difference(leads.front());
}

}  // namespace

Json results_json(const Json& labels, const ScenarioScore& score, const Budget& budget) {
  Json results = Json::array();
  for (const CheckerScore& checker : score.checkers) {
    Json& result = results.emplace_back(labels);
    result["checker"] = checker.name;
    result["free_deviation"] = score.reference.free_deviation;
    for (const Measure measure : kMeasures) {
      const Standing& standing = checker.by[measure];
      result[key_of(measure, "hypervolume")] = standing.hypervolume;
      result[key_of(measure, "hypervolume_mean")] = standing.seed_hypervolume.mean();
      result[key_of(measure, "hypervolume_ci95")] =
          number_or_null(standing.seed_hypervolume.ci95());
      result[key_of(measure, "updates_at_10pct")] =
          standing.at_10pct ? Json(standing.at_10pct->updates) : Json();
    }
    if (checker.is_bound()) continue;
    result["setting_at_10pct"] = setting_json(checker.by[kDeviation].at_10pct);
    result["leads"] = leads_json(score, checker);
    if (!budget.given()) continue;
    result["within_budget"] = setting_json(budget.best(checker.means));
    result["best"] = budget.winner(score) == &checker;
  }
  return results;
}

std::string fronts_header(const std::vector<std::string>& label_names) {
  CsvRow row;
  row << label_names << "checker"
      << "measure"
      << "threshold"
      << "seed"
      << "updates"
      << "deviation"
      << "updates_share"
      << "deviation_share";
  return row.take();
}

std::string fronts_rows(const std::vector<std::string>& labels, const ScenarioScore& score) {
  std::string lines;
  for (const CheckerScore& checker : score.checkers) {
    for (const Measure measure : kMeasures) {
      CsvRow start;
      start << labels << checker.name << kMeasureNames[measure];
      for (const Tradeoff& point : checker.by[measure].front.points()) {
        const Vec2 shares = score.reference.normalised(point);
        CsvRow row = start;
        (checker.is_bound() ? row.blank() : row << point.threshold)
            << point.seed << point.updates << point.deviation << shares.y;
        lines += (std::isfinite(shares.x) ? row << shares.x : row.blank()).take();
      }
    }
  }
  return lines;
}

std::string describe(const Budget& budget) {
  const std::string deviation =
      budget.deviation ? fmt::format("a mean deviation of at most {}", *budget.deviation) : "";
  const std::string updates =
      budget.updates ? fmt::format("at most {} updates on average", *budget.updates) : "";
  return deviation + (budget.deviation && budget.updates ? " and " : "") + updates;
}

TableRows budget_table(std::span<const TitledScore> scores, const Budget& budget) {
  TableRows rows{
      {"scenario", "checker", "threshold", "updates", "deviation", "forecast deviation"}};
  for (const auto& [title, score] : scores) {
    const CheckerScore* winner = budget.winner(score);
    if (winner == nullptr) {
      rows.push_back({title, "no setting fits"});
      continue;
    }
    const ThresholdMean best = budget.best(winner->means).value();
    rows.push_back({title, std::string(winner->name), fmt::format("{:.6g}", best.threshold),
                    updates_text(best), fmt::format("{:.4f}", best.deviation[kDeviation]),
                    fmt::format("{:.4f}", best.deviation[kForecast])});
  }
  return rows;
}

SweepDigest sweep_digest(std::span<const TitledScore> scores, const Budget& budget) {
  const std::vector<CheckerScore>& first = scores.front().score.checkers;
  const bool paired = first.front().by[kDeviation].lead.size() > 1;
  SweepDigest digest{
      .tables = {{"",
                  {{"scenario", "checker", "hypervolume", "forecast", "updates at 10%",
                    paired ? fmt::format("lead over {}", first.front().name) : ""}}}}};
  for (const auto& [title, score] : scores) {
    for (std::size_t i = 0; i < score.checkers.size(); ++i) {
      const auto& by = score.checkers[i].by;
      digest.tables[0].second.push_back({i == 0 ? title : "", std::string(score.checkers[i].name),
                                         fmt::format("{:.4f}", by[kDeviation].hypervolume),
                                         fmt::format("{:.4f}", by[kForecast].hypervolume),
                                         updates_text(by[kDeviation].at_10pct),
                                         lead_text(score, i)});
    }
  }
  digest.tables[0].first = paired ? "Hypervolume by both deviations. A lead is paired by seed, and "
                                    "* where its 95% interval excludes 0."
                                  : "Hypervolume by both deviations.";
  if (budget.given())
    digest.tables.emplace_back("The best setting with " + describe(budget) + ".",
                               budget_table(scores, budget));
  return digest;
}

std::string updates_text(const std::optional<ThresholdMean>& setting) {
  return setting ? fmt::format("{:.1f}", setting->updates) : "–";
}

}  // namespace dronetwin
