#include "studies/sweep/answers.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

#include "io/text/numbers.hpp"

namespace dronetwin {
namespace {

constexpr std::array<std::string_view, 2> kCostNames{"updates", "bytes"};

double cost_of(const ThresholdMean& setting, Cost cost) {
  return cost == kUpdates ? setting.updates : setting.bytes_total();
}
std::string amount_text(double amount, Cost cost) {
  return cost == kUpdates ? fmt::format("{:.1f}", amount) : bytes_for_people(amount);
}
std::string setting_name(const Cheapest& best) {
  return fmt::format("{} above {:.3g}{}", best.checker, best.setting.threshold, best.design);
}
bool is_clear(const Cheapest& best) { return best.lead.mean() > 0 && best.lead.clear_of_zero(); }

std::optional<Cheapest> cheapest_for(const std::string& problem, Cost cost,
                                     std::span<const TitledScore> scores) {
  std::vector<std::pair<const TitledScore*, const CheckerScore*>> rivals;
  for (const TitledScore& titled : scores) {
    for (const CheckerScore& checker : titled.score.checkers) {
      if (titled.problem == problem && !checker.is_bound() && checker.cheapest(cost))
        rivals.emplace_back(&titled, &checker);
    }
  }
  if (rivals.empty()) return std::nullopt;
  std::ranges::stable_sort(
      rivals, {}, [&](const auto& rival) { return cost_of(*rival.second->cheapest(cost), cost); });
  const CheckerScore& winner = *rivals[0].second;
  Cheapest best{std::string(winner.name), rivals[0].first->design, *winner.cheapest(cost)};
  if (rivals.size() == 1) return best;
  const CheckerScore& second = *rivals[1].second;
  best.runner_up = std::string(second.name) + rivals[1].first->design;
  for (std::size_t seed = 0; seed < winner.seed_costs[cost].size(); ++seed)
    best.lead.add(second.seed_costs[cost][seed] - winner.seed_costs[cost][seed]);
  return best;
}

std::string one_answer(const std::optional<Cheapest>& best, Cost cost) {
  if (!best)
    return "no setting reaches it. Lower --thresholds may, unless updates are late, lost or noisy.";
  std::string text = fmt::format("{}, with {}{}.", setting_name(*best),
                                 amount_text(cost_of(best->setting, cost), cost),
                                 cost == kUpdates ? " updates" : "");
  if (best->runner_up.empty()) return text;
  if (best->lead.mean() == 0) return fmt::format("{} It ties with {}.", text, best->runner_up);
  const std::optional<double> margin = best->lead.ci95();
  return fmt::format("{} Its lead of {}{} over {} {}.", text,
                     amount_text(std::max(best->lead.mean(), 0.0), cost),
                     margin ? " ± " + amount_text(*margin, cost) : "", best->runner_up,
                     !margin           ? "takes more --seeds to judge"
                     : is_clear(*best) ? "is clear of the noise"
                                       : "may be noise");
}

std::string many_answers(std::span<const Answer> answers, Cost cost) {
  struct Wins {
    std::size_t all = 0;
    std::size_t clear = 0;
  };
  std::map<std::string, Wins> wins;
  for (const Answer& answer : answers) {
    if (!answer.by[cost]) continue;
    Wins& of_it = wins[answer.by[cost]->checker + answer.by[cost]->design];
    of_it = {of_it.all + 1, of_it.clear + (is_clear(*answer.by[cost]) ? 1 : 0)};
  }
  if (wins.empty()) return one_answer(std::nullopt, cost);
  const auto& [name, most] = *std::ranges::max_element(
      wins, {}, [](const auto& entry) { return std::pair(entry.second.all, entry.second.clear); });
  return fmt::format("{} in {} of {}, and clear of the noise in {}.", name, most.all,
                     counted(answers.size(), "scenario"), most.clear);
}

}  // namespace

ScenarioScore only_the_cheapest(const ScenarioScore& score) {
  ScenarioScore part{score.reference};
  for (const CheckerScore& checker : score.checkers) {
    part.checkers.push_back({.name = checker.name,
                             .fewest_bytes = checker.fewest_bytes,
                             .seed_costs = checker.seed_costs});
    part.checkers.back().by[kDeviation].at_10pct = checker.by[kDeviation].at_10pct;
  }
  return part;
}

std::vector<Answer> find_answers(std::span<const TitledScore> scores) {
  std::vector<Answer> answers;
  for (const TitledScore& titled : scores) {
    if (std::ranges::count(answers, titled.problem, &Answer::problem) > 0) continue;
    answers.push_back({titled.problem,
                       {cheapest_for(titled.problem, kUpdates, scores),
                        cheapest_for(titled.problem, kBytes, scores)}});
  }
  return answers;
}

std::vector<std::string> answer_lines(std::span<const Answer> answers) {
  std::vector<std::string> lines;
  lines.reserve(kCosts.size());
  for (const Cost cost : kCosts) {
    lines.push_back(
        fmt::format("Cheapest by {}{}: {}", kCostNames[cost],
                    cost == kUpdates ? ", for a tenth of the free deviation" : " on the link",
                    answers.size() == 1 ? one_answer(answers.front().by[cost], cost)
                                        : many_answers(answers, cost)));
  }
  return lines;
}

TableRows answers_table(std::span<const Answer> answers) {
  TableRows rows{{"scenario", "cheapest by updates", "updates", "cheapest by bytes", "bytes"}};
  for (const Answer& answer : answers) {
    rows.push_back({answer.problem});
    for (const Cost cost : kCosts) {
      const std::optional<Cheapest>& best = answer.by[cost];
      rows.back().push_back(best ? setting_name(*best) : "none reaches it");
      rows.back().push_back(best ? amount_text(cost_of(best->setting, cost), cost) +
                                       (is_clear(*best) ? " *" : "  ")
                                 : "");
    }
  }
  return rows;
}

Json answers_json(std::span<const Answer> answers) {
  Json list = Json::array();
  for (const Answer& answer : answers) {
    Json& entry = list.emplace_back(Json{{"scenario", answer.problem}});
    for (const Cost cost : kCosts) {
      Json& best = entry[fmt::format("by_{}", kCostNames[cost])];
      if (!answer.by[cost]) continue;
      const auto& [checker, design, setting, runner_up, lead] = *answer.by[cost];
      best = {{"checker", checker},
              {"manager", design.empty() ? design : design.substr(2)},
              {"threshold", setting.threshold},
              {"updates", setting.updates},
              {"bytes_total", setting.bytes_total()},
              {"runner_up", runner_up.empty() ? Json() : Json(runner_up)},
              {"lead", runner_up.empty() ? Json() : Json(lead.mean())},
              {"lead_ci95", number_or_null(lead.ci95())},
              {"clear", is_clear(*answer.by[cost])}};
    }
  }
  return list;
}

}  // namespace dronetwin
