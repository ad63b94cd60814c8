#include "io/whatif/report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/chart/bars.hpp"
#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

Json values_json(const ModelValues& values) {
  Json json = Json::object();
  for (const auto& [key, value] : values) json["model." + key] = typed_json(exact(value.value));
  return json;
}

Json aftermath_json(const Aftermath& aftermath) {
  return {{"utility_physical", aftermath.utility_physical},
          {"forecast_deviation", aftermath.forecast_deviation},
          {"updates", aftermath.updates},
          {"first_update", aftermath.first_update ? Json(*aftermath.first_update) : Json()}};
}

}  // namespace

std::string describe(const ModelValues& values) {
  std::string text;
  for (const auto& [key, value] : values)
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", key, value.value);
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
    names.push_back(shortened(describe(candidate.values), 55));
    bars[1].values.push_back(candidate.predicted.mean());
    bars[1].margins.push_back(candidate.predicted.ci95().value_or(0));
    bars[0].values.push_back(candidate.realised);
  }
  return {.title = title,
          .charts = {grouped_bars(names, bars, {.label = "mean utility", .low = 0})},
          .chart_size = size_for_bars(names.size(), bars.size())};
}

}  // namespace dronetwin
