#include "io/audit/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/files/csv_row.hpp"
#include "io/text/csv.hpp"

namespace dronetwin {
namespace {

std::string meaning_of(std::string_view way) {
  if (way == "too high") return "too high (the real outcome tends to fall below its simulations)";
  if (way == "too low") return "too low (the real outcome tends to lie above its simulations)";
  if (way == "too sure")
    return "too sure (the real outcome falls at or beyond the edges of its simulations too often)";
  return "too vague (its simulations spread more widely than real outcomes do)";
}

Chart histogram_chart(const Audit& audit) {
  const std::size_t bins = audit.ranks.size() < 50 ? 5 : audit.ranks.size() < 400 ? 10 : 20;
  const double width = 1 / static_cast<double>(bins);
  Bars bars;
  for (std::size_t bin = 0; bin < bins; ++bin)
    bars.boxes.push_back({{(static_cast<double>(bin) + 0.04) * width, 0},
                          {(static_cast<double>(bin) + 0.96) * width, 0}});
  for (const double rank : audit.ranks)
    ++bars.boxes[std::min(bins - 1, static_cast<std::size_t>(rank * static_cast<double>(bins)))]
          .high.y;
  return {.title = "Ranks",
          .x = {.label = "← twin too high | twin too low →", .low = 0, .high = 1},
          .y = {.label = "decisions", .low = 0, .whole = true},
          .bars = {bars},
          .guides = {{"if the twin is right", Ink::text,
                      static_cast<double>(audit.ranks.size()) * width}}};
}

Chart control_chart(const Audit& audit, const Axis& decisions) {
  const std::size_t stride = audit.ranks.size() / 3000 + 1;
  Series ranks{.join = Join::none, .marker = Marker::circle, .weight = 0.8};
  for (std::size_t i = 0; i < audit.ranks.size(); i += stride)
    ranks.points.push_back({static_cast<double>(i + 1), audit.ranks[i]});
  Series outside{.name = "outside",
                 .ink = Ink::red,
                 .join = Join::none,
                 .marker = Marker::diamond,
                 .weight = 1.4};
  for (std::size_t i = 0; i < audit.outside.size(); i += audit.outside.size() / 3000 + 1)
    outside.points.push_back(
        {static_cast<double>(audit.outside[i]), audit.ranks[audit.outside[i] - 1]});
  return {
      .title = "Control chart",
      .x = decisions,
      .y = {.label = "rank", .low = 0, .high = 1},
      .series = {ranks, outside},
      .guides = {{"limits", Ink::red, audit.chart_limit}, {"", Ink::red, 1 - audit.chart_limit}}};
}

}  // namespace

std::vector<Decision> read_decisions(Source source, std::span<const std::string> ignored) {
  const CsvTable table(std::move(source), std::array<std::string_view, 1>{"observed"},
                       kMostDecisions);
  const std::size_t observed = table.column("observed");
  std::vector<bool> is_replication;
  for (const std::string_view name : table.header()) is_replication.push_back(!name.empty());
  is_replication[observed] = false;
  for (const std::string& name : ignored) is_replication[table.column(name)] = false;
  if (std::ranges::count(is_replication, true) == 0)
    throw InputError(
        {table.name()},
        "found only the column \"observed\"; expected the replications in further columns");
  for (std::size_t column = 0; column < is_replication.size(); ++column) {
    const auto is_number = [&](std::size_t row) {
      return table.try_number(row, column).has_value();
    };
    if (!is_replication[column] || is_number(0) || is_number(table.rows() - 1)) continue;
    throw InputError(
        table.place(0, column),
        "found " + in_quotes(table.text(0, column)) +
            "; expected a number. If this column is no replication, leave it out with --ignore");
  }
  std::vector<Decision> decisions;
  std::vector<double> simulated;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    simulated.clear();
    for (std::size_t column = 0; column < is_replication.size(); ++column) {
      if (is_replication[column]) simulated.push_back(table.number(row, column));
    }
    decisions.push_back(place_among(table.number(row, observed), simulated));
  }
  return decisions;
}

std::string describe(const Audit& audit) {
  std::string ways;
  for (const std::string_view way : audit.errs)
    ways += (ways.empty() ? "" : " and ") + meaning_of(way);
  const std::string stretch =
      audit.first_alarm
          ? fmt::format("decisions {} to {}", audit.first_alarm->first, audit.first_alarm->last)
          : "";
  if (audit.misaligned)
    return fmt::format("Misaligned: the twin is {}.{}", ways,
                       stretch.empty() ? "" : " It first shows in " + stretch + ".");
  if (audit.first_alarm)
    return fmt::format("No systematic error overall, but in {} the twin is {}.", stretch, ways);
  return fmt::format("No systematic error found in {}. A small one would take more to show.",
                     counted(audit.ranks.size(), "decision"));
}

Json audit_json(const Audit& audit) {
  const auto test = [](const TestResult& result) {
    return Json{{"statistic", result.statistic}, {"p", result.p}};
  };
  const auto stretch = [](const Audit::Stretch& window) {
    return Json{{"first", window.first}, {"last", window.last}, {"p", window.p}};
  };
  Json json{{"decisions", audit.ranks.size()},
            {"misaligned", audit.misaligned},
            {"errs", audit.errs},
            {"verdict", describe(audit)},
            {"ks", test(audit.ks)},
            {"ad", test(audit.ad)},
            {"chart",
             {{"alarm", !audit.outside.empty()},
              {"low", audit.chart_limit},
              {"high", 1 - audit.chart_limit},
              {"outside", audit.outside}}},
            {"window",
             {{"alpha", audit.window_alpha},
              {"first_alarm", audit.first_alarm ? stretch(*audit.first_alarm) : Json()},
              {"tests", Json::array()}}}};
  for (const Audit::Stretch& window : audit.windows)
    json["window"]["tests"].push_back(stretch(window));
  return json;
}

std::string ranks_csv(std::span<const Decision> decisions, const Audit& audit) {
  CsvRow row;
  std::string text = (row << "decision"
                          << "observed"
                          << "simulated_mean"
                          << "rank")
                         .take();
  for (std::size_t i = 0; i < decisions.size(); ++i)
    text += (row << i + 1 << decisions[i].observed << decisions[i].simulated_mean << audit.ranks[i])
                .take();
  return text;
}

std::vector<Chart> audit_charts(const Audit& audit) {
  const Axis decisions{.label = "decision",
                       .low = 0,
                       .high = static_cast<double>(audit.ranks.size()),
                       .whole = true};
  std::vector<Chart> charts{histogram_chart(audit), control_chart(audit, decisions)};
  if (audit.windows.empty()) return charts;
  const double floor = audit.window_alpha / 100;
  Series p{.ink = Ink::purple,
           .marker = audit.windows.size() <= 60 ? Marker::circle : Marker::none};
  for (const Audit::Stretch& window : audit.windows)
    p.points.push_back({static_cast<double>(window.last), std::max(window.p, floor)});
  charts.push_back({.title = fmt::format("p of the last {} decisions", audit.windows.front().last),
                    .x = decisions,
                    .y = {.low = floor, .high = 1, .log = true},
                    .series = {p},
                    .guides = {{"alarm", Ink::red, audit.window_alpha}}});
  return charts;
}

}  // namespace dronetwin
