#include "studies/fronts/verdict.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

void add_rivals(const ScenarioScore& score, const std::string& design, Verdict& verdict) {
  for (const CheckerScore& checker : score.checkers) {
    if (checker.is_bound) continue;
    const ThresholdMean closest = std::ranges::min(
        checker.means, {},
        [](const ThresholdMean& mean) { return std::pair(mean.error, mean.updates); });
    verdict.rivals.push_back({checker.name, design, checker.reads_scored,
                              score.judging.shares_draws, checker.is_tuned, checker.at_target,
                              closest, checker.has_bytes, checker.has_all_thresholds});
  }
}

std::optional<double> margin_of_lead(const CostAtTarget& first, const CostAtTarget& other) {
  if (first.is_same_on_every_seed() && other.is_same_on_every_seed()) return std::nullopt;
  if (other.replicates.empty()) {
    Scatter of_lead = other.scatter;
    of_lead.add(first.scatter, -1);
    return of_lead.ci95();
  }
  std::vector<double> leads = other.replicates;
  for (std::size_t i = 0; i < leads.size(); ++i) leads[i] -= first.replicates.at(i);
  return jackknife_ci95(leads);
}

bool is_the_same(const Rival& one, const Rival& other, Cost cost) {
  return one.checker == other.checker && one.at_target[cost].cost == other.at_target[cost].cost &&
         one.at_target[cost].replicates == other.at_target[cost].replicates &&
         one.at_target[cost].scatter == other.at_target[cost].scatter;
}

/// Finds the rival whose hull ends short of the target, and would come out lowest if it went on.
const Rival* cut_short_rival(std::span<const Rival> rivals, const Ranking& order, Cost cost) {
  const Rival* found = nullptr;
  double least_of_all = INFINITY;
  for (const Rival& rival : rivals) {
    const std::optional<double> least = rival.at_target[cost].least_possible;
    if (!least || is_the_same(rival, *order.front().rival, cost)) continue;
    const auto own = std::ranges::find(order, &rival, &Placing::rival);
    const double margin = (own == order.end() ? order.front().at->ci95() : own->ci95).value_or(0);
    if (*least >= std::min(least_of_all, *order.front().at->cost + margin)) continue;
    least_of_all = *least;
    found = &rival;
  }
  return found;
}

/// Finds a rival that may be behind only because of where its thresholds lie.
const Rival* coarse_rival(const Ranking& order) {
  const std::vector<TargetLine>& lines = order.front().at->lines;
  for (const Placing& other : order.challengers()) {
    if (other.rival->has_all_thresholds) continue;
    Estimate head_start;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      // Between like grids, a small head start is only the noise of the front that it is read from.
      const double noise =
          lines[i].is_spaced_like(other.at->lines[i]) ? 0.4 * other.ci95.value() : 0;
      head_start.add(lines[i].head_start_over(other.at->lines[i]) - noise);
    }
    if (other.behind - head_start.mean() <= other.ci95) return other.rival;
  }
  return nullptr;
}

}  // namespace

std::span<const Placing> Ranking::challengers() const {
  return {std::ranges::find_if_not(*this, &Placing::is_the_first), end()};
}

bool Ranking::is_clear() const {
  return !challengers().empty() && undecided == nullptr &&
         std::ranges::all_of(challengers(), &Placing::is_clearly_behind);
}

Ranking Verdict::ranking(Cost cost) const {
  Ranking order;
  for (const Rival& rival : rivals) {
    if (rival.at_target[cost].cost) order.push_back({&rival, &rival.at_target[cost]});
  }
  std::ranges::stable_sort(order, {}, [](const Placing& placing) { return *placing.at->cost; });
  for (std::size_t place = 1; place < order.size(); ++place) {
    const CostAtTarget& first = *order.front().at;
    order[place].behind = *order[place].at->cost - *first.cost;
    order[place].ci95 = margin_of_lead(first, *order[place].at);
  }
  for (Placing& placing : order)
    placing.is_the_first = is_the_same(*placing.rival, *order.front().rival, cost);
  if (!order.empty()) order.undecided = cut_short_rival(rivals, order, cost);
  if (order.is_clear()) order.undecided = coarse_rival(order);
  return order;
}

std::pair<const Rival*, const ThresholdMean*> Verdict::representative() const {
  if (const Ranking order = ranking(kUpdates); !order.empty())
    return {order.front().rival, &order.front().at->setting.value()};
  const Rival& best =
      *std::ranges::min_element(rivals, {}, [](const Rival& rival) { return rival.closest.error; });
  return {&best, &best.closest};
}

void Findings::add(TitledScore titled, const std::string& problem, const std::string& design) {
  const ScenarioScore& chosen = titled.chosen();
  const auto others = std::span(titled.by_error).subspan(1);
  auto verdict = std::ranges::find(verdicts, problem, &Verdict::problem);
  if (verdict == verdicts.end() && verdicts.size() < kMostVerdicts) {
    verdict = verdicts.insert(verdict, {problem, chosen.judging, chosen.baselines});
    for (const ScenarioScore& other : others)
      verdict->others.push_back({problem, other.judging, other.baselines});
  }
  if (verdict == verdicts.end()) {
    verdicts.back().more_follow = true;
  } else {
    add_rivals(chosen, design, *verdict);
    for (std::size_t i = 0; i < others.size(); ++i)
      add_rivals(others[i], design, verdict->others[i]);
  }
  if (scores.size() < kMostScenariosShown) scores.push_back(std::move(titled));
}

}  // namespace dronetwin
