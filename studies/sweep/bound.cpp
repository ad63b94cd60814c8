#include "studies/sweep/bound.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/scene/settings.hpp"
#include "io/text/input_error.hpp"
#include "io/text/numbers.hpp"
#include "sim/step.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "twin/setup.hpp"

namespace dronetwin {
namespace {

/// Dynamic programming over the tick of the last update. Gaps are summed as whole numbers.
class Schedules {
 public:
  explicit Schedules(Time steps) : ending_at_(as_size(steps) + 2) { ending_at_[0] = {0}; }

  /// Extends the best schedules whose last update is at `tick`. `gaps` are those of the twin that
  /// is born then, for each later tick. All earlier ticks must have been added.
  void add(std::size_t tick, std::span<const Index> gaps, bool update_scores_zero) {
    const std::vector<Index> from = settled(std::exchange(ending_at_[tick], {}));
    Index sum = 0;
    for (std::size_t later = 0; later < gaps.size(); ++later) {
      relax(ending_at_[tick + 1 + later], from, 1, sum + (update_scores_zero ? 0 : gaps[later]));
      sum += gaps[later];
    }
    relax(ending_at_.back(), from, 0, sum);
  }

  std::vector<double> least_means(double full) const {
    const std::size_t steps = ending_at_.size() - 2;
    const std::vector<Index> sums = settled(ending_at_.back());
    std::vector<double> means(steps + 1);
    for (std::size_t updates = 0; updates <= steps; ++updates)
      means[updates] =
          sums[std::min(updates, sums.size() - 1)] / (static_cast<double>(steps) * full);
    return means;
  }

 private:
  static constexpr Index kUnreached = Index{1} << 31;

  /// "At most so many updates", and cut where more no longer help.
  static std::vector<Index> settled(std::vector<Index> sums) {
    for (std::size_t i = 1; i < sums.size(); ++i) sums[i] = std::min(sums[i], sums[i - 1]);
    sums.erase(std::ranges::find(sums, sums.back()) + 1, sums.end());
    return sums;
  }

  static void relax(std::vector<Index>& to, const std::vector<Index>& from,
                    std::size_t more_updates, Index more_gap) {
    if (to.size() < from.size() + more_updates) to.resize(from.size() + more_updates, kUnreached);
    Index* best = to.data() + more_updates;
    for (std::size_t i = 0; i < from.size(); ++i) best[i] = std::min(best[i], from[i] + more_gap);
  }

  std::vector<std::vector<Index>> ending_at_;  ///< by tick, then updates; the last is the whole run
};

}  // namespace

Scenario bounded_scenario(const Scenario& scenario) {
  Scenario bounded = running_free(scenario);
  if (scenario.manager.update == UpdateStrategy::clear)
    bounded.manager.update = UpdateStrategy::clear;
  bounded.threats.loss = 0;
  bounded.threats.delay = 0;
  bounded.threats.seen_only = false;
  bounded.link = {};
  return bounded;
}

Bound least_deviations(const Scenario& scenario, const Pulse& pulse) {
  if (!update_forgets_the_past(scenario) || !channel_of(scenario).is_ideal())
    throw std::logic_error("the bound is not known to hold under these settings");
  const Setup setup(scenario);
  const World& real = setup.physical;
  const auto steps = static_cast<double>(scenario.steps);
  State physical = setup.first_state();
  // In an open world gaps are rounded down, so that 5,000 of them fit 31 bits.
  const int shift = real.open ? 18 : 0;
  std::vector<Coverage> covered;
  for (State ahead = physical; std::ssize(covered) < scenario.steps;) {
    step(real, ahead);
    covered.push_back(coverage(ahead));
  }

  Schedules after(scenario.steps);
  Schedules before(scenario.steps);
  State twin;
  std::vector<Index> gaps;
  for (Time tick = 0; tick <= scenario.steps; ++tick, step(real, physical)) {
    setup.load(tick == 0 ? setup.first_format() : setup.format(), physical, twin);
    gaps.clear();
    for (const Coverage truth : std::span(covered).subspan(as_size(tick))) {
      step(setup.digital, twin);
      gaps.push_back(static_cast<Index>(coverage_gap(truth, coverage(twin)) >> shift));
    }
    after.add(as_size(tick), gaps, true);
    before.add(as_size(tick), gaps, false);
    pulse(2 * static_cast<double>(gaps.size()) / (steps * (steps + 1)));
  }
  const double full = std::ldexp(static_cast<double>(full_coverage(physical)), -shift);
  return {after.least_means(full), before.least_means(full)};
}

void check_boundable(const Scenario& scenario) {
  if (!scenario.changes.empty())
    throw InputError("the bound needs a scene without changes on the way");
  if (scenario.steps <= kMostBoundSteps) return;
  throw InputError(fmt::format(
      "found {}, but the bound's cost grows with their cube; expected at most its limit of {}",
      counted(scenario.steps, "step"), counted(kMostBoundSteps, "step")));
}

std::optional<std::string> bound_caveat(const Scenario& scenario) {
  const Scenario bounded = bounded_scenario(scenario);
  std::vector<std::string> others;
  for (const Setting& row : settings()) {
    const bool of_the_twin = row.key == "manager.twin" || row.key == "manager.mode" ||
                             row.key == "manager.update" || row.key == "manager.coding" ||
                             row.section() == "threats" ||
                             (row.section() == "link" && row.key != "link.tick");
    if (of_the_twin && row.access.get(bounded) != row.access.get(scenario))
      others.push_back(row.key + "=" + to_text(row.access.get(bounded)));
  }
  if (others.empty()) return std::nullopt;
  return fmt::format(
      "the bound is of another twin or link, the paper's, with {}. These runs may pass it",
      fmt::join(others, ", "));
}

}  // namespace dronetwin
