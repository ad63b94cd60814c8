#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "io/chart/bars.hpp"
#include "io/scene/describe.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "io/text/strings.hpp"
#include "io/text/text_table.hpp"
#include "studies/report.hpp"
#include "studies/whatif/study.hpp"

namespace dronetwin {
namespace {

Json values_json(const ModelValues& values) {
  Json json = Json::object();
  for (const auto& [key, value] : values)
    json["model." + key] = typed_json(to_text(setting_value(value)));
  return json;
}

Json aftermath_json(const Aftermath& aftermath) {
  return {{"utility_physical", aftermath.utility_physical},
          {"forecast_deviation", aftermath.forecast_deviation},
          {"updates", aftermath.updates},
          {"first_update", aftermath.first_update ? Json(*aftermath.first_update) : Json()}};
}

/// Such as "respond_speed 4, team 2".
std::string values_text(const ModelValues& values) {
  std::string text;
  for (const auto& [key, value] : values)
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", key, to_text(setting_value(value)));
  return text.empty() ? "as it is" : text;
}

Json whatif_json(const WhatIfQuestion& question, const WhatIfAnswer& answer) {
  const RankedCandidate& best = answer.ranking.front();
  Json json{{"at", question.at},
            {"horizon", question.horizon},
            {"seeds", question.seeds},
            {"command_loss", question.command_loss},
            {"best", values_json(best.values)},
            {"predicted_utility", best.predicted.mean()},
            {"realised_utility", answer.aftermath().utility_physical},
            {"command_lost", answer.command_lost},
            {"if_delivered", aftermath_json(answer.if_delivered)},
            {"if_lost", aftermath_json(answer.if_lost)}};
  for (const RankedCandidate& candidate : answer.ranking) {
    json["candidates"].push_back({{"values", values_json(candidate.values)},
                                  {"predicted_utility", candidate.predicted.mean()},
                                  {"predicted_ci95", number_or_null(candidate.predicted.ci95())},
                                  {"predicted_sd", candidate.predicted.standard_deviation()},
                                  {"gain", candidate.gain.mean()},
                                  {"gain_ci95", number_or_null(candidate.gain.ci95())},
                                  {"realised_utility", candidate.realised}});
  }
  return json;
}

Figure whatif_figure(const std::string& title, const WhatIfAnswer& answer) {
  constexpr std::size_t kMostShown = 30;
  std::vector<std::string> names;
  std::array<BarSeries, 2> bars{{{"realised"}, {"predicted, with its 95% interval"}}};
  for (const RankedCandidate& candidate :
       std::span(answer.ranking).first(std::min(kMostShown, answer.ranking.size()))) {
    names.push_back(shortened(values_text(candidate.values), 55));
    bars[1].values.push_back(candidate.predicted.mean());
    bars[1].margins.push_back(candidate.predicted.ci95().value_or(0));
    bars[0].values.push_back(candidate.realised);
  }
  return {.title = title,
          .charts = {grouped_bars(names, bars, {.label = "mean utility", .low = 0})},
          .chart_size = size_for_bars(names.size(), bars.size())};
}

std::string whatif_text(const WhatIfAnswer& answer) {
  constexpr std::size_t kMostRows = 20;
  TableRows ranking{{"candidate", "predicted utility", "gain", "realised"}};
  for (const RankedCandidate& candidate : answer.ranking) {
    if (ranking.size() > kMostRows && !candidate.values.empty()) continue;
    ranking.push_back({values_text(candidate.values), with_margin(candidate.predicted),
                       candidate.values.empty() ? "" : marked_difference(candidate.gain),
                       share_text(candidate.realised)});
  }
  const RankedCandidate& best = answer.ranking.front();
  const std::string table =
      text_table(ranking, "lr") + "\n" +
      paragraph_text(
          "A fork is a copy of the twin with its own random draws. The gain is over leaving the "
          "settings as they are. ± gives a 95% interval, and * marks one that excludes 0. The "
          "realised utility is what the physical world would reach.") +
      "\n";
  if (best.values.empty())
    return table + "No candidate is predicted to do better, so no command was sent.\n";
  const auto row = [&](const char* name, const Aftermath& aftermath) {
    return std::vector<std::string>{
        fmt::format("{}{}", name, &aftermath == &answer.aftermath() ? " (this run)" : ""),
        share_text(aftermath.utility_physical), share_text(aftermath.forecast_deviation),
        grouped(aftermath.updates),
        aftermath.first_update ? counted(*aftermath.first_update, "tick") : "never"};
  };
  return fmt::format(
      "{}The command \"{}\" {}.\nThe twin predicted a utility of {:.4f}, with a standard deviation "
      "of {:.4f} between its forks.\nThe physical world reached {:.4f}.\n\n{}",
      table, values_text(best.values), answer.command_lost ? "was lost" : "arrived",
      best.predicted.mean(), best.predicted.standard_deviation(),
      answer.aftermath().utility_physical,
      text_table({{"the command", "utility", "forecast deviation", "updates", "first update after"},
                  row("arrives", answer.if_delivered),
                  row("is lost", answer.if_lost)},
                 "lr"));
}

}  // namespace

Report report_of(const WhatIfRequest& request, const WhatIfAnswer& result) {
  const auto& [scene, question, origin] = request;
  const std::string title =
      fmt::format("{}, {}: the {} after tick {}, from {} of the twin", printable(scene.label),
                  describe_worlds(scene.scenario), counted(question.horizon, "step"),
                  grouped(question.at), counted(question.seeds, "fork"));
  Report report{.text = title + "\n\n" + whatif_text(result),
                .figures = {{"whatif.svg", whatif_figure(title, result)}}};
  report.note(origin.notes);
  report.summary["scene"] = scene.label;
  report.summary.update(whatif_json(question, result));
  report.summary["settings"] = settings_json(scene.scenario);
  return report;
}

}  // namespace dronetwin
