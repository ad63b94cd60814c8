#include "studies/sweep/score_views.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "io/text/text_table.hpp"
#include "studies/estimate.hpp"

namespace dronetwin {
namespace {

Json setting_json(const std::optional<ThresholdMean>& mean) {
  if (!mean) return {};
  return {{"threshold", mean->threshold},
          {"updates", mean->updates},
          {"deviation", mean->deviation[kDeviation]},
          {"forecast_deviation", mean->deviation[kForecast]},
          {"bytes_compared", mean->bytes_compared},
          {"bytes_sent", mean->bytes_sent},
          {"bytes_total", mean->bytes_total()}};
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
    result["forecast_updates_at_20pct"] =
        checker.forecast_at_20pct ? Json(checker.forecast_at_20pct->updates) : Json();
    result["bytes_at_10pct"] =
        checker.fewest_bytes ? Json(checker.fewest_bytes->bytes_total()) : Json();
    if (checker.is_bound()) continue;
    result["bytes_setting_at_10pct"] = setting_json(checker.fewest_bytes);
    result["setting_at_10pct"] = setting_json(checker.by[kDeviation].at_10pct);
    result["leads"] = leads_json(score, checker);
    if (!budget.given()) continue;
    result["within_budget"] = setting_json(budget.best(checker.means));
    result["best"] = budget.winner(score) == &checker;
  }
  return results;
}

Columns<FrontPoint> front_columns(const Scenarios& scenarios) {
  Columns<FrontPoint> columns = scenarios.label_columns<FrontPoint>();
  columns.insert(columns.end(),
                 {{"checker", [](const FrontPoint& point) { return point.checker.name; }},
                  {"measure", [](const FrontPoint& point) { return kMeasureNames[point.measure]; }},
                  {"threshold",
                   [](const FrontPoint& point) {
                     return point.checker.is_bound() ? Cell() : point.run.threshold;
                   }},
                  {"seed", [](const FrontPoint& point) { return point.run.seed; }},
                  {"updates", [](const FrontPoint& point) { return point.run.updates; }},
                  {"deviation", [](const FrontPoint& point) { return point.run.deviation; }},
                  {"updates_share", [](const FrontPoint& point) { return point.shares.y; }},
                  {"deviation_share", [](const FrontPoint& point) {
                     return std::isfinite(point.shares.x) ? point.shares.x : Cell();
                   }}});
  return columns;
}

Columns<FrontPoint> bytes_front_columns(const Scenarios& scenarios) {
  Columns<FrontPoint> columns = front_columns(scenarios);
  std::erase_if(columns, [](const Column<FrontPoint>& column) {
    return column.name == "measure" || column.name == "updates_share";
  });
  std::ranges::find(columns, "updates", &Column<FrontPoint>::name)->name = "bytes_total";
  return columns;
}

std::string describe(const Budget& budget) {
  std::string text;
  const auto add = [&](const std::string& limit) { text += (text.empty() ? "" : " and ") + limit; };
  if (budget.deviation) add(fmt::format("a mean deviation of at most {}", *budget.deviation));
  if (budget.updates) add(fmt::format("at most {} updates on average", *budget.updates));
  if (budget.bytes) add(fmt::format("at most {} on the link", bytes_for_people(*budget.bytes)));
  return text;
}

TableRows budget_table(std::span<const TitledScore> scores, const Budget& budget) {
  TableRows rows{
      {"scenario", "checker", "threshold", "updates", "deviation", "forecast deviation", "bytes"}};
  for (const auto& [title, score, problem, design] : scores) {
    const CheckerScore* winner = budget.winner(score);
    if (winner == nullptr) {
      rows.push_back({title, "no setting fits"});
      continue;
    }
    const ThresholdMean best = budget.best(winner->means).value();
    rows.push_back({title, std::string(winner->name), fmt::format("{:.6g}", best.threshold),
                    updates_text(best), share_text(best.deviation[kDeviation]),
                    share_text(best.deviation[kForecast]), bytes_text(best)});
  }
  return rows;
}

std::string scores_text(std::span<const TitledScore> scores, const Budget& budget) {
  const std::vector<CheckerScore>& first = scores.front().score.checkers;
  const bool paired = first.front().by[kDeviation].lead.size() > 1;
  TableRows rows{{"scenario", "checker", "hypervolume", "forecast", "updates at 10%",
                  "bytes at 10%", paired ? fmt::format("lead over {}", first.front().name) : ""}};
  for (const auto& [title, score, problem, design] : scores) {
    for (std::size_t i = 0; i < score.checkers.size(); ++i) {
      const auto& by = score.checkers[i].by;
      rows.push_back({i == 0 ? title : "", std::string(score.checkers[i].name),
                      share_text(by[kDeviation].hypervolume), share_text(by[kForecast].hypervolume),
                      updates_text(by[kDeviation].at_10pct),
                      bytes_text(score.checkers[i].fewest_bytes), lead_text(score, i)});
    }
  }
  const std::string caption = paired
                                  ? "Hypervolume by both deviations. A lead is paired by seed, and "
                                    "* where its 95% interval excludes 0."
                                  : "Hypervolume by both deviations.";
  std::string text = captioned_table(caption, rows);
  if (budget.given())
    text += captioned_table("The best setting with " + describe(budget) + ".",
                            budget_table(scores, budget));
  return text;
}

std::string updates_text(const std::optional<ThresholdMean>& setting) {
  return setting ? fmt::format("{:.1f}", setting->updates) : "–";
}

std::string captioned_table(const std::string& caption, const TableRows& rows) {
  return fmt::format("{}\n\n{}\n", caption, text_table(rows, "llr"));
}

std::string bytes_text(const std::optional<ThresholdMean>& setting) {
  return setting ? bytes_for_people(setting->bytes_total()) : "–";
}

}  // namespace dronetwin
