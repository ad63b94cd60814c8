// A verdict in sentences.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/scene/describe.hpp"
#include "io/text/numbers.hpp"
#include "studies/fronts/verdict_views.hpp"

namespace dronetwin {
namespace {

std::string amount_with_unit(double amount, Cost cost) {
  return cost_text(amount, cost) + (cost == kUpdates ? " updates" : "");
}

std::string setting_name(const Rival& rival, const ThresholdMean& setting) {
  return fmt::format("{} {} {:.3g}", rival.label(), rival.is_tuned ? "at" : "above",
                     setting.threshold);
}

std::string scenarios_text(Verdicts verdicts) {
  return (verdicts.back().more_follow ? "the first " : "") + counted(verdicts.size(), "scenario");
}

std::ptrdiff_t count_rivals(const Verdict& verdict, Cost cost) {
  return std::ranges::count_if(
      verdict.rivals, [cost](const Rival& rival) { return cost == kUpdates || rival.has_bytes; });
}

std::string and_list(const std::set<std::string>& names) {
  if (names.size() == 1) return *names.begin();
  return fmt::format("{} and {}", fmt::join(names.begin(), std::prev(names.end()), ", "),
                     *names.rbegin());
}

std::string lead_sentence(const Verdict& verdict, const Ranking& order, Cost cost) {
  const Rival* undecided = order.undecided;
  const auto ranked = std::ranges::find(order, undecided, &Placing::rival);
  if (ranked != order.end() && !ranked->at->is_upper_bound())
    return fmt::format(
        " That is not settled, since its lead over {} could come from where their thresholds lie. "
        "Try more thresholds near the target, or more seeds.",
        undecided->label());
  if (ranked != order.end())
    return fmt::format(
        " That is not settled, since the cheapest {} of {} is within the target, "
        "and {} one could be cheaper.",
        undecided->is_tuned ? "setting" : "threshold", undecided->label(),
        undecided->is_tuned ? "another" : "a higher");
  const std::span<const Placing> others = order.challengers();
  if (undecided != nullptr && (others.empty() || others.front().is_clearly_behind()))
    return fmt::format(
        " That is not settled, since {} misses the target, but could be cheaper "
        "with more seeds or {}.",
        undecided->label(), undecided->is_tuned ? "another setting" : "a lower threshold");
  if (order.size() == 1)
    return count_rivals(verdict, cost) == 1 ? "" : " No other reaches the target.";
  const Placing& second = order.runner_up();
  if (second.behind == 0) return fmt::format(" It ties with {}.", second.rival->label());
  const std::string lead = fmt::format(" Its lead of {}{} over {}", cost_text(second.behind, cost),
                                       cost_margin_text(second.ci95, cost), second.rival->label());
  if (second.at->is_same_on_every_seed() && order.front().at->is_same_on_every_seed())
    return lead + " cannot be judged, since the seed changes neither cost.";
  if (!second.ci95) return lead + " cannot be judged without more seeds or thresholds.";
  if (order.is_clear()) return lead + " is clear of the noise.";
  if (!second.is_clearly_behind()) return lead + " may be noise.";
  const Placing& close = *std::ranges::find_if_not(others, &Placing::is_clearly_behind);
  return fmt::format("{} holds, but its lead over {} may be noise.", lead, close.rival->label());
}

/// Where thresholds are far apart, the winner's real one can cost more than a rival's.
std::string cheaper_threshold_sentence(const Ranking& order, Cost cost) {
  const Placing& cheapest = *std::ranges::min_element(
      order, {}, [cost](const Placing& placing) { return placing.at->setting->cost(cost); });
  if (&cheapest == &order.front()) return "";
  const ThresholdMean& setting = cheapest.at->setting.value();
  return fmt::format(" Of the thresholds that were tried, {} is cheaper, with {}.",
                     setting_name(*cheapest.rival, setting),
                     amount_with_unit(setting.cost(cost), cost));
}

std::string one_headline(const Verdict& verdict, Cost cost) {
  if (!verdict.has_target()) return "there is nothing to rank.";
  const Ranking order = verdict.ranking(cost);
  if (order.empty()) {
    const auto [rival, setting] = verdict.representative();
    return fmt::format("no setting reaches the target. The closest is {}, at {}.",
                       setting_name(*rival, *setting), error_text(setting->error));
  }
  const CostAtTarget& at = *order.front().at;
  std::string winner = fmt::format("{}, with {}{} at the target.{}", order.front().rival->label(),
                                   cost_with_margin(at, cost), cost == kUpdates ? " updates" : "",
                                   lead_sentence(verdict, order, cost));
  if (order.front().rival->checker == "none") return winner;
  return fmt::format("{} Its {} {:.3g} is within the target, with {}.{}", winner,
                     order.front().rival->is_tuned ? "setting" : "threshold", at.setting->threshold,
                     amount_with_unit(at.setting->cost(cost), cost),
                     cheaper_threshold_sentence(order, cost));
}

std::string many_headlines(Verdicts verdicts, Cost cost) {
  struct Wins {
    std::string name;
    std::size_t all = 0;
    std::size_t clear = 0;
  };
  std::vector<Wins> wins;
  for (const Verdict& verdict : verdicts) {
    const Ranking order = verdict.ranking(cost);
    if (order.empty()) continue;
    const std::string name = order.front().rival->label();
    auto own = std::ranges::find(wins, name, &Wins::name);
    if (own == wins.end()) own = wins.insert(own, {name});
    ++own->all;
    own->clear += order.is_clear() ? 1 : 0;
  }
  if (wins.empty()) return "no setting reaches the target.";
  std::ranges::stable_sort(wins, std::greater{},
                           [](const Wins& one) { return std::pair(one.all, one.clear); });
  if (std::ranges::all_of(verdicts,
                          [&](const Verdict& one) { return count_rivals(one, cost) == 1; }))
    return fmt::format("{} has no rival, and reaches the target in {} of {}.", wins[0].name,
                       wins[0].all, scenarios_text(verdicts));
  std::string text = fmt::format("{} in {} of {}, and clear of the noise in {}.", wins[0].name,
                                 wins[0].all, scenarios_text(verdicts), wins[0].clear);
  if (wins.size() > 1)
    text += fmt::format(" Next is {} in {}, and clear in {}.", wins[1].name, wins[1].all,
                        wins[1].clear);
  return text;
}

std::string against_persistence(Verdicts verdicts) {
  if (verdicts.size() > 1) {
    const auto count = [&](bool clearly) {
      return std::ranges::count_if(verdicts, [&](const Verdict& verdict) {
        const Estimate& gain = verdict.representative().second->gain;
        return gain.mean() > 0 && (!clearly || gain.clear_of_zero());
      });
    };
    return fmt::format(
        "With the winner's threshold, the twin beats assuming that nothing changes in {} of {}, "
        "and clear of the noise in {}.",
        count(false), scenarios_text(verdicts), count(true));
  }
  const auto [rival, setting] = verdicts.front().representative();
  const Estimate& gain = setting->gain;
  return fmt::format(
      "With {}, the twin {} assuming that nothing changes: its error is {}, against "
      "{}.{}",
      setting_name(*rival, *setting), gain.mean() > 0 ? "beats" : "does not beat",
      error_text(setting->error), error_text(verdicts.front().baselines.persistence),
      gain.mean() == 0 || gain.clear_of_zero() ? "" : " That difference may be noise.");
}

/// Gives nothing unless another rival is cheaper than the winner, by the other error at this place.
std::optional<std::string> other_winner(Verdicts chosen, std::size_t place) {
  std::vector<Verdict> verdicts;
  std::size_t count = 0;
  for (const Verdict& verdict : chosen) {
    verdicts.push_back(verdict.others[place]);
    verdicts.back().more_follow = verdict.more_follow;
    const Ranking own = verdict.ranking(kUpdates);
    const Ranking other = verdicts.back().ranking(kUpdates);
    if (own.empty() || other.empty()) continue;
    // Both verdicts list the same rivals in the same order, and two of them may share a name.
    const Rival& winner = verdicts.back().rivals[own.front().rival - verdict.rivals.data()];
    if (winner.at_target[kUpdates].cost != other.front().at->cost) ++count;
  }
  if (count == 0) return std::nullopt;
  const std::string& title = verdicts.front().judging.title;
  if (verdicts.size() > 1)
    return fmt::format("By the {}, it differs in {} of {}. Cheapest by that measure: {}", title,
                       count, scenarios_text(verdicts), many_headlines(verdicts, kUpdates));
  const Ranking order = verdicts.front().ranking(kUpdates);
  return fmt::format("By the {}, {} needs the fewest updates.{}", title,
                     order.front().rival->label(),
                     lead_sentence(verdicts.front(), order, kUpdates));
}

}  // namespace

std::string cost_text(double amount, Cost cost) {
  if (cost == kBytes) return bytes_for_people(amount > 1e-6 ? amount : 0);
  return amount > 1e-9 && amount < 0.95 ? fmt::format("{:.2g}", amount)
                                        : fmt::format("{:.1f}", amount);
}

std::string cost_margin_text(std::optional<double> margin, Cost cost) {
  return margin ? " ± " + cost_text(*margin, cost) : "";
}

std::string error_text(double error) {
  return error == 0 || (error >= 0.001 && error < 10) ? share_text(error)
                                                      : fmt::format("{:.4g}", error);
}

std::string headline(Verdicts verdicts, Cost cost) {
  if (std::ranges::all_of(verdicts,
                          [&](const Verdict& one) { return count_rivals(one, cost) == 0; }))
    return "Cheapest by bytes: there is nothing to rank, since no checker's bytes are known.";
  return fmt::format(
      "Cheapest by {}: {}", kCostNames[cost],
      verdicts.size() == 1 ? one_headline(verdicts.front(), cost) : many_headlines(verdicts, cost));
}

std::string target_sentence(Verdicts verdicts) {
  const Verdict& first = verdicts.front();
  const Judging& judging = first.judging;
  const bool one = verdicts.size() == 1;
  const bool same_error = std::ranges::all_of(
      verdicts, [&](const Verdict& other) { return other.judging.title == judging.title; });
  const std::string start = fmt::format("The target for the {} is ",
                                        same_error ? judging.title : "error of each scenario");
  if (one && !first.has_target())
    return fmt::format(
        "There is no target for the {}, since the replica twin does no better when it is updated "
        "as often as a manager can ask, with {}, than when it never is, with {}.",
        judging.title, error_text(first.baselines.least), error_text(first.baselines.free));
  if (judging.fixed_target) return start + error_text(first.target()) + ", as given.";
  const auto figure = [&](double error) { return one ? error_text(error) : "error"; };
  const std::string value = one ? error_text(first.target()) + ". That is " : "";
  if (std::ranges::all_of(verdicts, [](const Verdict& v) { return v.baselines.least == 0; }))
    return fmt::format("{}{}a tenth of the {} of a twin that is never updated.", start, value,
                       figure(first.baselines.free));
  if (std::ranges::any_of(verdicts, [](const Verdict& v) { return v.judging.has_floor; }))
    return one ? fmt::format(
                     "{}{}a tenth of the way from the {} of the most exact setting to the {} of a "
                     "twin that is never updated.",
                     start, value, figure(first.baselines.least), figure(first.baselines.free))
               : start +
                     "a tenth of the error of a twin that is never updated. Where no setting "
                     "reaches that, it is a tenth of the way from the least error to that one.";
  return fmt::format(
      "{}{}a tenth of the way from the {} of the replica twin updated as often as a manager can "
      "ask to the {} of "
      "one that is never updated.",
      start, value, figure(first.baselines.least), figure(first.baselines.free));
}

std::vector<std::string> caveats(Verdicts verdicts) {
  const Judging& judging = verdicts.front().judging;
  std::vector<std::string> lines;
  const auto aimless =
      std::ranges::count_if(verdicts, [](const Verdict& verdict) { return !verdict.has_target(); });
  if (aimless > 0 && verdicts.size() > 1)
    lines.push_back(
        fmt::format("In {} of {}, updating as often as a manager can is no better than never, so "
                    "nothing is ranked.",
                    aimless, scenarios_text(verdicts)));
  if (judging.has_persistence) {
    lines.push_back(against_persistence(verdicts));
    if (std::ranges::any_of(verdicts, [](const Verdict& one) { return one.judging.has_real_link; }))
      lines.back().append(" ").append(kPersistenceHasNoLink);
  }
  std::string others;
  for (std::size_t place = 0; place < verdicts.front().others.size(); ++place) {
    if (const auto sentence = other_winner(verdicts, place)) others += " " + *sentence;
  }
  if (!others.empty()) lines.push_back("The winner depends on the measure." + others);
  std::map<std::string, std::set<std::string>> readers;
  std::set<std::string> without_bytes;
  bool shares_draws = false;
  for (const Verdict& verdict : verdicts) {
    for (const Rival& rival : verdict.rivals) {
      if (!rival.reads_scored.empty()) readers[rival.reads_scored].insert(rival.checker);
      if (judging.has_bytes && !rival.has_bytes) without_bytes.insert(rival.checker);
      shares_draws = shares_draws || rival.shares_draws;
    }
  }
  for (const auto& [quantity, names] : readers)
    lines.push_back(fmt::format(
        "The {} {} {} {}, which is the very quantity that is scored here, so judge {} by another "
        "measure too.",
        names.size() == 1 ? "checker" : "checkers", and_list(names),
        names.size() == 1 ? "reads" : "read", quantity, names.size() == 1 ? "it" : "them"));
  if (!without_bytes.empty())
    lines.push_back(fmt::format("The verdict by bytes leaves out {}, whose bytes are not known.",
                                and_list(without_bytes)));
  if (shares_draws) lines.emplace_back(kSharedDraws);
  return lines;
}

}  // namespace dronetwin
