#include <fmt/format.h>

#include "io/chart/bars.hpp"
#include "io/text/text_table.hpp"
#include "studies/fronts/verdict_views.hpp"
#include "studies/report.hpp"
#include "studies/sweep/by_behaviour.hpp"

namespace dronetwin {
namespace {

using BehaviourScores = std::span<const BehaviourScore>;

std::string replicated_text(const Replicated& figure, int decimals) {
  const std::optional<double> margin = jackknife_ci95(figure.replicates);
  return fmt::format("{:.{}f}", figure.mean, decimals) +
         (margin > 1e-12 ? fmt::format(" ± {:.{}f}", margin.value(), decimals) : "");
}

TableRows drones_table(BehaviourScores scores) {
  const Judging& judging = scores.front().verdict.judging;
  TableRows rows{{"setting", "utility", "calls a step", judging.free_title, "target"}};
  if (judging.has_persistence) rows[0].emplace_back("assuming no change");
  for (const auto& [labels, verdict, utility, calls] : scores) {
    rows.push_back({verdict.problem, replicated_text(utility, 3), replicated_text(calls, 2),
                    error_text(verdict.baselines.free), error_text(verdict.target())});
    if (judging.has_persistence) rows.back().push_back(error_text(verdict.baselines.persistence));
  }
  return rows;
}

TableRows checkers_table(BehaviourScores scores, Cost cost) {
  TableRows rows{{std::string(kCostNames[cost])}};
  for (const Rival& rival : scores.front().verdict.rivals) rows[0].push_back(rival.checker);
  rows[0].insert(rows[0].end(), {"cheapest", "lead"});
  for (const BehaviourScore& score : scores) {
    std::vector<std::string>& row = rows.emplace_back(1, score.verdict.problem);
    for (const Rival& rival : score.verdict.rivals)
      row.push_back(cost_with_margin(rival.at_target[cost], cost));
    const Ranking order = score.verdict.ranking(cost);
    row.insert(row.end(),
               {order.empty() ? "–" : order.front().rival->checker, lead_text(order, cost)});
  }
  return rows;
}

Figure behaviours_figure(BehaviourScores scores) {
  std::vector<std::string> names;
  std::array<BarSeries, 1> utility{{{"utility"}}};
  std::vector<BarSeries> updates(scores.front().verdict.rivals.size());
  for (const BehaviourScore& score : scores) {
    names.push_back(score.verdict.problem);
    utility[0].values.push_back(score.utility.mean);
    utility[0].margins.push_back(jackknife_ci95(score.utility.replicates).value_or(0));
    for (std::size_t i = 0; i < updates.size(); ++i) {
      const CostAtTarget& at = score.verdict.rivals[i].at_target[kUpdates];
      updates[i].name = score.verdict.rivals[i].checker;
      updates[i].values.push_back(at.cost.value_or(0));
      updates[i].margins.push_back(at.cost ? jackknife_ci95(at.replicates).value_or(0) : 0);
    }
  }
  names = shortened_apart(std::move(names), 36);
  Figure figure{
      .title = "What each behaviour achieves, and what its twin costs",
      .subtitle =
          "Means over the scenes, with 95% intervals. A checker that misses the target has no bar.",
      .charts = {grouped_bars(names, utility, {.label = "mean utility", .low = 0}),
                 grouped_bars(names, updates, {.label = "updates", .low = 0})},
      .columns = 2,
      .chart_size = {548, size_for_bars(names.size(), updates.size()).y}};
  figure.charts[0].title = "Utility of the physical drones";
  figure.charts[1].title = "Updates that the twin needs for the target";
  return figure;
}

}  // namespace

Json behaviours_json(BehaviourScores scores) {
  Json list = Json::array();
  for (const auto& [labels, verdict, utility, calls] : scores) {
    Json& entry = list.emplace_back();
    for (const auto& [name, label] : labels) entry[name] = typed_json(label);
    entry.update({{"utility", utility.mean},
                  {"utility_ci95", number_or_null(jackknife_ci95(utility.replicates))},
                  {"calls", calls.mean},
                  {"calls_ci95", number_or_null(jackknife_ci95(calls.replicates))},
                  {"free_error", verdict.baselines.free},
                  {"target", verdict.target()}});
    for (const Cost cost : kCosts) {
      const Ranking order = verdict.ranking(cost);
      entry[fmt::format("by_{}", kCostNames[cost])] = {{"clear", order.is_clear()},
                                                       {"ranking", ranking_json(order)}};
    }
  }
  return list;
}

std::string report_behaviours(BehaviourScores scores, Report& report) {
  if (scores.empty()) return "";
  Page& page = report.page.value();
  std::string text;
  const auto add = [&](const std::string& caption, const TableRows& rows) {
    page.paragraph(caption);
    page.table(rows);
    text += fmt::format("{}\n{}\n", paragraph_text(caption), text_table(rows, "lr"));
  };
  page.heading("By behaviour");
  add("These are means over the scenes, and ± gives a 95% interval over the seeds. The first table "
      "says what the drones achieve, and how far a twin of them strays if it is never updated.",
      drones_table(scores));
  add("These are the updates and the bytes that each checker needs for the target. A dash means "
      "that it misses the target in some scene or that its bytes are not known, and * marks a lead "
      "over every rival that is clear of the noise.",
      checkers_table(scores, kUpdates));
  const TableRows bytes = checkers_table(scores, kBytes);
  page.table(bytes);
  report.show("behaviours.svg", behaviours_figure(scores));
  page.heading("Scene by scene");
  return text + text_table(bytes, "lr") + "\n";
}

}  // namespace dronetwin
