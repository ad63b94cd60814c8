// A verdict as a table and as JSON.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "studies/fronts/verdict_views.hpp"

namespace dronetwin {
namespace {

std::string behind_text(const Placing& placing, Cost cost) {
  if (placing.at->is_upper_bound()) return "at most " + cost_text(placing.behind, cost) + "  ";
  return fmt::format("{}{}{}", cost_text(placing.behind, cost),
                     cost_margin_text(placing.ci95, cost),
                     placing.is_clearly_behind() ? " *" : "  ");
}

TableRows ranking_table(const Verdict& verdict) {
  const std::array orders{verdict.ranking(kUpdates), verdict.ranking(kBytes)};
  TableRows rows{{"checker"}};
  for (const Cost cost : verdict.judging.costs())
    rows[0].insert(rows[0].end(),
                   {fmt::format("{} at the target", kCostNames[cost]), "more than the cheapest"});
  for (const Placing& placing : orders[kUpdates]) {
    std::vector<std::string>& row = rows.emplace_back(1, placing.rival->name());
    for (const Cost cost : verdict.judging.costs()) {
      const auto own = std::ranges::find(orders[cost], placing.rival, &Placing::rival);
      if (own == orders[cost].end()) {
        row.emplace_back("not known");
        continue;
      }
      row.insert(row.end(), {target_cost_text(*own->at, cost),
                             own == orders[cost].begin() ? "" : behind_text(*own, cost)});
    }
  }
  for (const Rival& rival : verdict.rivals) {
    if (!rival.at_target[kUpdates].cost)
      rows.push_back({rival.name(), verdict.has_target() ? "does not reach it" : "no target"});
  }
  return rows;
}

TableRows winners_table(Verdicts verdicts) {
  const Judging& judging = verdicts.front().judging;
  TableRows rows{{"scenario"}};
  for (const Cost cost : judging.costs())
    rows[0].insert(rows[0].end(), {fmt::format("cheapest by {}", kCostNames[cost]),
                                   std::string(kCostNames[cost]), "lead"});
  for (const Verdict& verdict : verdicts) {
    std::vector<std::string>& row = rows.emplace_back(1, verdict.problem);
    for (const Cost cost : judging.costs()) {
      Ranking order = verdict.ranking(cost);
      if (order.empty()) {
        row.insert(row.end(), {!verdict.has_target()               ? "no target"
                               : verdict.ranking(kUpdates).empty() ? "none reaches it"
                                                                   : "not known",
                               "", ""});
        continue;
      }
      row.insert(row.end(), {order[0].rival->name(), target_cost_text(*order[0].at, cost),
                             lead_text(order, cost)});
    }
  }
  return rows;
}

Json cheapest_json(const Verdict& verdict, Cost cost) {
  const Ranking order = verdict.ranking(cost);
  if (order.empty()) return {};
  const ThresholdMean& setting = *order[0].at->setting;
  const bool alone = order.size() == 1;
  Json best{{"checker", order[0].rival->checker},
            {"manager", order[0].rival->design},
            {"threshold", setting.threshold},
            {"updates", setting.updates},
            {"bytes_total", order[0].rival->has_bytes ? Json(setting.bytes_total()) : Json()},
            {"runner_up", alone ? Json() : Json(order.runner_up().rival->name())},
            {"lead", alone ? Json() : Json(order.runner_up().behind)},
            {"lead_ci95", alone ? Json() : number_or_null(order.runner_up().ci95)},
            {"clear", order.is_clear()},
            {"undecided", order.undecided == nullptr ? Json() : Json(order.undecided->name())},
            {"error", setting.error},
            {"cost", *order[0].at->cost}};
  best["ranking"] = ranking_json(order);
  return best;
}

Json with_winners(const Verdict& verdict, Json entry) {
  for (const Cost cost : kCosts)
    entry[fmt::format("by_{}", kCostNames[cost])] = cheapest_json(verdict, cost);
  entry["measure"] = verdict.judging.measure;
  entry["target"] = verdict.target();
  return entry;
}

}  // namespace

std::string target_cost_text(const CostAtTarget& at, Cost cost) {
  if (!at.cost) return "–";
  return (at.is_upper_bound() ? "at most " : "") + cost_text(*at.cost, cost);
}

std::string cost_with_margin(const CostAtTarget& at, Cost cost) {
  const std::optional<double> margin = at.cost ? at.ci95() : std::nullopt;
  return target_cost_text(at, cost) +
         (at.is_same_on_every_seed() ? "" : cost_margin_text(margin, cost));
}

std::string lead_text(const Ranking& order, Cost cost) {
  if (order.size() < 2) return "";
  std::string lead = behind_text(order.runner_up(), cost);
  lead.back() = order.is_clear() ? '*' : ' ';
  return lead;
}

Json ranking_json(const Ranking& order) {
  Json list = Json::array();
  for (const Placing& placing : order)
    list.push_back({{"checker", placing.rival->checker},
                    {"manager", placing.rival->design},
                    {"cost", *placing.at->cost},
                    {"cost_ci95", number_or_null(placing.at->ci95())},
                    {"behind", placing.behind},
                    {"behind_ci95", number_or_null(placing.ci95)}});
  return list;
}

TableRows verdict_table(Verdicts verdicts) {
  return verdicts.size() == 1 ? ranking_table(verdicts.front()) : winners_table(verdicts);
}

std::string verdict_table_legend(Verdicts verdicts) {
  return fmt::format(
      "A cost at the target is read from a line through the thresholds near it. ± gives a 95% "
      "interval over the {}, and * marks {}.",
      std::ranges::all_of(verdicts, [](const Verdict& one) { return one.judging.is_paired; })
          ? "seeds"
          : "runs",
      verdicts.size() == 1 ? "one that excludes 0"
                           : "a winner whose lead over every rival is clear of it");
}

Json verdicts_json(Verdicts verdicts) {
  Json list = Json::array();
  for (const Verdict& verdict : verdicts) {
    Json& entry = list.emplace_back(with_winners(verdict, {{"scenario", verdict.problem}}));
    if (verdict.judging.has_persistence) {
      entry["persistence_error"] = verdict.baselines.persistence;
      entry["beats_persistence"] = verdict.representative().second->gain.mean() > 0;
    }
    entry["caveats"] = caveats(Verdicts(&verdict, 1));
    entry["other_measures"] = Json::array();
    for (const Verdict& other : verdict.others)
      entry["other_measures"].push_back(with_winners(other, Json::object()));
  }
  return list;
}

}  // namespace dronetwin
