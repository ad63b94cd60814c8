#include "studies/fronts/score_views.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "io/text/numbers.hpp"
#include "io/text/text_table.hpp"
#include "studies/fronts/verdict_views.hpp"

namespace dronetwin {
namespace {

Json setting_json(const std::optional<ThresholdMean>& mean, const Judging& judging) {
  if (!mean) return {};
  Json json{{"threshold", mean->threshold}, {"updates", mean->updates}};
  if (judging.is_simulated)
    json.update({{"deviation", mean->errors[kDeviation]},
                 {"forecast_deviation", mean->errors[kForecast]},
                 {"bytes_compared", mean->bytes_compared},
                 {"bytes_sent", mean->bytes_sent}});
  json["bytes_total"] = judging.has_bytes ? Json(mean->bytes_total()) : Json();
  json["error"] = mean->errors[kChosen];
  return json;
}

Json cost_json(const std::optional<ThresholdMean>& mean, Cost cost) {
  return mean ? Json(mean->cost(cost)) : Json();
}

/// Lists the errors that a result has keys for, each with the start of those keys.
std::vector<std::pair<Yardstick, std::string>> keyed_yardsticks(const Judging& judging) {
  std::vector<std::pair<Yardstick, std::string>> keyed{{kChosen, ""}};
  if (judging.is_simulated) keyed.emplace_back(kForecast, "forecast_");
  return keyed;
}

Json leads_json(const ScenarioScore& score, const CheckerScore& checker) {
  Json leads = Json::array();
  for (std::size_t other = 0; other < checker.by[kChosen].lead.size(); ++other) {
    if (&score.checkers[other] == &checker) continue;
    Json& lead = leads.emplace_back(Json{{"over", score.checkers[other].name}});
    for (const auto& [by, start] : keyed_yardsticks(score.judging)) {
      lead[start + "difference"] = checker.by[by].lead[other].mean();
      lead[start + "difference_ci95"] = number_or_null(checker.by[by].lead[other].ci95());
    }
  }
  return leads;
}

std::vector<std::string> joined_names(std::vector<std::string> labels,
                                      std::initializer_list<std::string> more) {
  labels.insert(labels.end(), more);
  return labels;
}

Cell cost_cell(double cost) {
  return cost == std::floor(cost) && cost < 0x1p62 ? Cell(static_cast<std::int64_t>(cost)) : cost;
}

}  // namespace

std::optional<ThresholdMean> forecast_at_20pct(const ScenarioScore& score,
                                               const CheckerScore& checker) {
  return cheapest_within(checker.means, kForecast, 0.2 * score.baselines.free[kForecast]);
}

Json results_json(const Json& labels, const ScenarioScore& score, const Budget& budget) {
  const Judging& judging = score.judging;
  const CheckerScore* winner = budget.given() ? budget.winner(score) : nullptr;
  Json results = Json::array();
  for (const CheckerScore& checker : score.checkers) {
    Json& result = results.emplace_back(labels);
    result["checker"] = checker.name;
    if (judging.is_simulated) result["free_deviation"] = score.baselines.free[kDeviation];
    for (const auto& [by, start] : keyed_yardsticks(judging)) {
      const Standing& standing = checker.by[by];
      result[start + "hypervolume"] = standing.hypervolume;
      result[start + "hypervolume_mean"] = standing.seed_hypervolume.mean();
      result[start + "hypervolume_ci95"] = number_or_null(standing.seed_hypervolume.ci95());
      // The forecast's key is for a tenth of the free deviation, and not for its target.
      result[start + "updates_at_10pct"] = cost_json(
          by == kChosen ? standing.at_target[kUpdates].setting
                        : cheapest_within(checker.means, by, 0.1 * score.baselines.free[by]),
          kUpdates);
    }
    const auto& [by_updates, by_bytes] = checker.by[kChosen].at_target;
    if (judging.is_simulated)
      result["forecast_updates_at_20pct"] = cost_json(forecast_at_20pct(score, checker), kUpdates);
    result.update({{"bytes_at_10pct", cost_json(by_bytes.setting, kBytes)},
                   {"measure", judging.measure},
                   {"free_error", score.baselines.free[kChosen]},
                   {"least_error", score.baselines.least[kChosen]},
                   {"target", score.target(kChosen)},
                   {"updates_at_target", number_or_null(by_updates.cost)},
                   {"bytes_at_target", number_or_null(by_bytes.cost)}});
    if (judging.has_persistence) result["persistence_error"] = score.baselines.persistence;
    if (checker.is_bound) continue;
    result["bytes_setting_at_10pct"] = setting_json(by_bytes.setting, judging);
    result["setting_at_10pct"] = setting_json(by_updates.setting, judging);
    result["leads"] = leads_json(score, checker);
    if (!budget.given()) continue;
    result["within_budget"] = setting_json(budget.best(checker.means), judging);
    result["best"] = winner == &checker;
  }
  return results;
}

FrontTables::FrontTables(const std::vector<std::string>& labels, OutputFolder* folder)
    : by_updates_("fronts",
                  joined_names(labels, {"checker", "measure", "threshold", "seed", "updates",
                                        "deviation", "updates_share", "deviation_share"}),
                  folder),
      by_bytes_("bytes-fronts",
                joined_names(labels, {"checker", "threshold", "seed", "bytes_total", "deviation",
                                      "deviation_share"}),
                folder) {}

void FrontTables::add(const std::vector<std::string>& labels, const ScenarioScore& score) {
  const auto row = [&](std::initializer_list<Cell> more) {
    Row cells(labels.begin(), labels.end());
    cells.insert(cells.end(), more);
    return cells;
  };
  const auto finite = [](double share) { return std::isfinite(share) ? share : Cell(); };
  for (const CheckerScore& checker : score.checkers) {
    for (const Tradeoff& run : checker.bytes_front.points())
      by_bytes_.add(row({checker.name, run.threshold, run.seed, cost_cell(run.cost), run.error,
                         finite(score.reference(kChosen).normalised(run).x)}));
    for (const Yardstick by : score.judging.shown) {
      const std::string measure = score.judging.name(by);
      for (const Tradeoff& run : checker.by[by].front.points()) {
        const Vec2 shares = score.reference(by).normalised(run);
        by_updates_.add(
            row({checker.name, measure, checker.is_bound ? Cell() : run.threshold, run.seed,
                 cost_cell(run.cost), run.error, shares.y, finite(shares.x)}));
      }
    }
  }
}

void FrontTables::hand_over(std::vector<Table>& tables) {
  by_bytes_.hand_over(tables);
  by_updates_.hand_over(tables);
}

Judging judging_of(std::span<const TitledScore> scores) {
  Judging judging = scores.front().score.judging;
  for (const TitledScore& other : scores) {
    if (other.score.judging.titles != judging.titles) judging.titles[kChosen] = "error ahead";
  }
  return judging;
}

std::string describe(const Budget& budget, const Judging& judging) {
  std::string text;
  const auto add = [&](const std::string& limit) { text += (text.empty() ? "" : " and ") + limit; };
  if (budget.error)
    add(fmt::format("a mean {} of at most {}", judging.titles[kChosen], *budget.error));
  if (budget.deviation) add(fmt::format("a mean deviation of at most {}", *budget.deviation));
  if (budget.updates) add(fmt::format("at most {} updates on average", *budget.updates));
  if (budget.bytes) add(fmt::format("at most {} on the network", bytes_for_people(*budget.bytes)));
  return text;
}

TableRows budget_table(std::span<const TitledScore> scores, const Budget& budget) {
  const Judging judging = judging_of(scores);
  TableRows rows{{"scenario", "checker", "threshold", "updates"}};
  for (const Yardstick by : judging.shown) rows[0].push_back(judging.titles[by]);
  rows[0].emplace_back("bytes");
  for (const auto& [title, score] : scores) {
    const CheckerScore* winner = budget.winner(score);
    if (winner == nullptr) {
      rows.push_back({title, "no setting fits"});
      continue;
    }
    const ThresholdMean best = budget.best(winner->means).value();
    rows.push_back(
        {title, winner->name, fmt::format("{:.6g}", best.threshold), setting_text(best, kUpdates)});
    for (const Yardstick by : judging.shown) rows.back().push_back(error_text(best.errors[by]));
    rows.back().push_back(setting_text(best, kBytes));
  }
  return rows;
}

std::string scores_text(std::span<const TitledScore> scores, const Budget& budget) {
  const Judging judging = judging_of(scores);
  TableRows rows{{"scenario", "checker", "threshold", "updates", "bytes", "hypervolume"}};
  for (const Yardstick by : std::span(judging.shown).subspan(1))
    rows[0].emplace_back(by == kForecast ? "same, by forecast" : "same, by deviation");
  for (const auto& [title, score] : scores) {
    for (const CheckerScore& checker : score.checkers) {
      const std::optional<ThresholdMean>& setting = checker.by[kChosen].at_target[kUpdates].setting;
      const bool is_real = setting && !checker.is_bound;
      rows.push_back({&checker == &score.checkers.front() ? title : "", checker.name,
                      is_real ? fmt::format("{:.6g}", setting->threshold) : "–",
                      setting_text(setting, kUpdates),
                      is_real && judging.has_bytes ? setting_text(setting, kBytes) : "–"});
      for (const Yardstick by : judging.shown)
        rows.back().push_back(share_text(checker.by[by].hypervolume));
    }
  }
  std::string text = captioned_table(
      "This table has each checker's cheapest threshold within the target. The hypervolume "
      "scores\nthe checker over all its thresholds, from 0 to 1, and more is better.",
      rows);
  if (budget.given())
    text +=
        captioned_table("This table has the best setting with " + describe(budget, judging) + ".",
                        budget_table(scores, budget));
  return text;
}

std::string setting_text(const std::optional<ThresholdMean>& setting, Cost cost) {
  return setting ? cost_text(setting->cost(cost), cost) : "–";
}

std::string captioned_table(const std::string& caption, const TableRows& rows) {
  return fmt::format("{}\n\n{}\n", caption, text_table(rows, "llr"));
}

}  // namespace dronetwin
