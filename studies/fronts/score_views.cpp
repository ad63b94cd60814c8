#include "studies/fronts/score_views.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "base/arithmetic.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text_table.hpp"
#include "studies/fronts/verdict_views.hpp"

namespace dronetwin {
namespace {

/// Finds the mean error, by another score of the same runs, of a checker's setting.
double error_by(const ScenarioScore& other, std::size_t checker, const ThresholdMean& setting) {
  return std::ranges::find(other.checkers[checker].means, setting.threshold,
                           &ThresholdMean::threshold)
      ->error;
}

Json setting_json(const ScoresByError& scores, std::size_t checker,
                  const std::optional<ThresholdMean>& mean) {
  if (!mean) return {};
  const Judging& judging = scores.front().judging;
  Json json{{"threshold", mean->threshold}, {"updates", mean->updates}};
  if (judging.is_simulated)
    json.update({{"deviation", error_by(score_by(scores, "deviation"), checker, *mean)},
                 {"forecast_deviation", error_by(score_by(scores, "forecast"), checker, *mean)},
                 {"bytes_compared", mean->bytes_compared},
                 {"bytes_sent", mean->bytes_sent}});
  json["bytes_total"] =
      scores.front().checkers[checker].has_bytes ? Json(mean->bytes_total()) : Json();
  json["error"] = mean->error;
  return json;
}

/// Lists the scores that a result has keys for, each with the start of those keys.
std::vector<std::pair<const ScenarioScore*, std::string>> keyed_scores(
    const ScoresByError& scores) {
  std::vector<std::pair<const ScenarioScore*, std::string>> keyed{{&scores.front(), ""}};
  if (scores.front().judging.is_simulated)
    keyed.emplace_back(&score_by(scores, "forecast"), "forecast_");
  return keyed;
}

Json leads_json(const ScoresByError& scores, std::size_t checker, Leads which) {
  const std::vector<CheckerScore>& checkers = scores.front().checkers;
  const CheckerScore& best = *std::ranges::max_element(
      checkers, {}, [](const CheckerScore& one) { return one.seed_hypervolume.mean(); });
  Json leads = Json::array();
  for (std::size_t other = 0; other < checkers[checker].lead.size(); ++other) {
    if (other == checker || (which == Leads::over_the_best && &checkers[other] != &best)) continue;
    Json& lead = leads.emplace_back(Json{{"over", checkers[other].name}});
    for (const auto& [score, start] : keyed_scores(scores)) {
      const Estimate& difference = score->checkers[checker].lead[other];
      lead[start + "difference"] = difference.mean();
      lead[start + "difference_ci95"] = number_or_null(difference.ci95());
    }
  }
  return leads;
}

/// Adds the keys that go by the cheapest real threshold. They depend on how closely the thresholds
/// lie, so neither the ranking nor the tables of the report's page go by them.
void add_keys_of_single_thresholds(const ScoresByError& scores, std::size_t place, Json& result) {
  const auto cost_json = [](const std::optional<ThresholdMean>& setting, Cost cost) {
    return setting ? Json(setting->cost(cost)) : Json();
  };
  const CheckerScore& checker = scores.front().checkers[place];
  const auto& [by_updates, by_bytes] = checker.at_target;
  result["updates_at_10pct"] = cost_json(by_updates.setting, kUpdates);
  result["bytes_at_10pct"] = cost_json(by_bytes.setting, kBytes);
  if (scores.front().judging.is_simulated) {
    const ScenarioScore& forecast = score_by(scores, "forecast");
    const auto updates_within = [&](double share_of_free) {
      return cost_json(
          cheapest_within(forecast.checkers[place].means, share_of_free * forecast.baselines.free),
          kUpdates);
    };
    result["forecast_updates_at_10pct"] = updates_within(0.1);
    result["forecast_updates_at_20pct"] = updates_within(0.2);
  }
  if (checker.is_bound) return;
  result["setting_at_10pct"] = setting_json(scores, place, by_updates.setting);
  result["bytes_setting_at_10pct"] = setting_json(scores, place, by_bytes.setting);
}

std::vector<std::string> joined_names(std::vector<std::string> labels, std::size_t leading,
                                      std::initializer_list<std::string> more) {
  labels.insert(labels.begin() + static_cast<std::ptrdiff_t>(leading), more);
  return labels;
}

std::string setting_text(const std::optional<ThresholdMean>& setting, Cost cost) {
  return setting ? cost_text(setting->cost(cost), cost) : "–";
}

Cell cost_cell(double cost) {
  return cost == std::floor(cost) && cost < 0x1p62 ? Cell(static_cast<std::int64_t>(cost)) : cost;
}

}  // namespace

Json results_json(const Json& labels, const ScoresByError& scores, const Budget& budget,
                  Leads leads) {
  const ScenarioScore& chosen = scores.front();
  const Judging& judging = chosen.judging;
  const std::optional<std::size_t> winner = budget.given() ? budget.winner(scores) : std::nullopt;
  Json results = Json::array();
  for (std::size_t i = 0; i < chosen.checkers.size(); ++i) {
    Json& result = results.emplace_back(labels);
    result["checker"] = chosen.checkers[i].name;
    if (judging.is_simulated)
      result["free_deviation"] = score_by(scores, "deviation").baselines.free;
    const auto& [by_updates, by_bytes] = chosen.checkers[i].at_target;
    for (const auto& [score, start] : keyed_scores(scores)) {
      const CheckerScore& checker = score->checkers[i];
      result[start + "hypervolume"] = checker.pooled_hypervolume;
      result[start + "hypervolume_mean"] = checker.seed_hypervolume.mean();
      result[start + "hypervolume_ci95"] = number_or_null(checker.seed_hypervolume.ci95());
    }
    result.update({{"measure", judging.measure},
                   {"free_error", chosen.baselines.free},
                   {"least_error", chosen.baselines.least},
                   {"target", chosen.target()},
                   {"updates_at_target", number_or_null(by_updates.cost)},
                   {"bytes_at_target", number_or_null(by_bytes.cost)}});
    if (judging.has_persistence) result["persistence_error"] = chosen.baselines.persistence;
    add_keys_of_single_thresholds(scores, i, result);
    if (chosen.checkers[i].is_bound) continue;
    result["leads"] = leads_json(scores, i, leads);
    if (!budget.given()) continue;
    result["within_budget"] = setting_json(scores, i, budget.best(scores, i));
    result["best"] = winner == i;
  }
  return results;
}

std::string unpaired_volumes_text(std::span<const TitledScore> scores) {
  const auto is_paired = [](const TitledScore& one) { return one.chosen().judging.is_paired; };
  return std::ranges::all_of(scores, is_paired)
             ? ""
             : "\nWhere the runs are unpaired, it is that of the thresholds' means instead.";
}

FrontTables::FrontTables(const std::vector<std::string>& labels, OutputFolder* folder,
                         std::size_t leading, std::span<const Cell> seeds)
    : leading_(std::min(leading, labels.size())),
      seeds_(seeds),
      by_updates_("fronts",
                  joined_names(labels, leading_,
                               {"checker", "measure", "threshold", "seed", "updates", "deviation",
                                "updates_share", "deviation_share"}),
                  folder),
      by_bytes_("bytes-fronts",
                joined_names(labels, leading_,
                             {"checker", "threshold", "seed", "bytes_total", "deviation",
                              "deviation_share"}),
                folder) {}

void FrontTables::add(const std::vector<std::string>& labels, const ScoresByError& scores) {
  const auto row = [&](std::initializer_list<Cell> more) {
    Row cells(labels.begin(), labels.end());
    cells.insert(cells.begin() + static_cast<std::ptrdiff_t>(leading_), more);
    return cells;
  };
  const auto seed_of = [&](const Tradeoff& run) {
    return seeds_.empty() ? Cell(run.seed) : seeds_[as_size(run.seed)];
  };
  const auto finite = [](double share) { return std::isfinite(share) ? share : Cell(); };
  for (std::size_t i = 0; i < scores.front().checkers.size(); ++i) {
    const CheckerScore& checker = scores.front().checkers[i];
    for (const Tradeoff& run : checker.bytes_front.points())
      by_bytes_.add(row({checker.name, run.threshold, seed_of(run), cost_cell(run.cost), run.error,
                         finite(scores.front().reference().normalised(run).x)}));
    for (const ScenarioScore& score : scores) {
      const std::string measure = score.judging.name();
      for (const Tradeoff& run : score.checkers[i].front.points()) {
        const Vec2 shares = score.reference().normalised(run);
        by_updates_.add(
            row({checker.name, measure, checker.is_bound ? Cell() : run.threshold, seed_of(run),
                 cost_cell(run.cost), run.error, shares.y, finite(shares.x)}));
      }
    }
  }
}

void FrontTables::hand_over(std::vector<Table>& tables) {
  by_bytes_.hand_over(tables);
  by_updates_.hand_over(tables);
}

Judging judging_of(std::span<const TitledScore> scores, std::size_t error) {
  Judging judging = scores.front().by_error[error].judging;
  for (const TitledScore& other : scores) {
    if (other.by_error[error].judging.title != judging.title) judging.title = "error ahead";
  }
  return judging;
}

std::string describe(const Budget& budget, const Judging& judging) {
  std::string text;
  const auto add = [&](const std::string& limit) { text += (text.empty() ? "" : " and ") + limit; };
  if (budget.error) add(fmt::format("a mean {} of at most {}", judging.title, *budget.error));
  if (budget.deviation) add(fmt::format("a mean deviation of at most {}", *budget.deviation));
  if (budget.updates) add(fmt::format("at most {} updates on average", *budget.updates));
  if (budget.bytes) add(fmt::format("at most {} on the network", bytes_for_people(*budget.bytes)));
  return text;
}

TableRows budget_table(std::span<const TitledScore> scores, const Budget& budget) {
  TableRows rows{{"scenario", "checker", "threshold", "updates"}};
  for (std::size_t error = 0; error < scores.front().by_error.size(); ++error)
    rows[0].push_back(judging_of(scores, error).title);
  rows[0].emplace_back("bytes");
  for (const auto& [title, by_error] : scores) {
    const std::optional<std::size_t> winner = budget.winner(by_error);
    if (!winner) {
      rows.push_back({title, "no setting fits"});
      continue;
    }
    const ThresholdMean best = budget.best(by_error, *winner).value();
    rows.push_back({title, by_error.front().checkers[*winner].name,
                    fmt::format("{:.6g}", best.threshold), setting_text(best, kUpdates)});
    for (const ScenarioScore& score : by_error)
      rows.back().push_back(error_text(error_by(score, *winner, best)));
    rows.back().push_back(by_error.front().checkers[*winner].has_bytes ? setting_text(best, kBytes)
                                                                       : "–");
  }
  return rows;
}

std::string scores_text(std::span<const TitledScore> scores, const Budget& budget) {
  const Judging judging = judging_of(scores);
  TableRows rows{{"scenario", "checker", "threshold", "updates", "bytes", "hypervolume"}};
  for (const ScenarioScore& other : std::span(scores.front().by_error).subspan(1))
    rows[0].push_back("same, by " + other.judging.measure);
  for (const auto& [title, by_error] : scores) {
    for (std::size_t i = 0; i < by_error.front().checkers.size(); ++i) {
      const CheckerScore& checker = by_error.front().checkers[i];
      const std::optional<ThresholdMean>& setting = checker.at_target[kUpdates].setting;
      const bool is_real = setting && !checker.is_bound;
      rows.push_back({i == 0 ? title : "", checker.name,
                      is_real ? fmt::format("{:.6g}", setting->threshold) : "–",
                      setting_text(setting, kUpdates),
                      is_real && checker.has_bytes ? setting_text(setting, kBytes) : "–"});
      for (const ScenarioScore& score : by_error)
        rows.back().push_back(share_text(score.checkers[i].seed_hypervolume.mean()));
    }
  }
  std::string text = captioned_table(
      "This table has each checker's cheapest threshold within the target. The hypervolume "
      "scores\nthe checker over all its thresholds, as a mean over the seeds, from 0 to 1. More is "
      "better." +
          unpaired_volumes_text(scores),
      rows);
  if (budget.given())
    text +=
        captioned_table("This table has the best setting with " + describe(budget, judging) + ".",
                        budget_table(scores, budget));
  return text;
}

std::string captioned_table(const std::string& caption, const TableRows& rows) {
  return fmt::format("{}\n\n{}\n", caption, text_table(rows, "llr"));
}

}  // namespace dronetwin
