#include "studies/schedule/trials.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "sim/random.hpp"
#include "studies/estimate.hpp"

namespace dronetwin {
namespace {

constexpr int kMostEnumerated = 18;

/// The cheapest schedule, where `error(last, now)` is paid in each period that does not
/// synchronise.
template <class Error>
FixedPolicy cheapest_schedule(const TrialsProblem& problem, Error error) {
  // By the period of the last synchronisation: the cost so far, and the one before it.
  std::vector<double> cost{0};
  std::vector<int> previous{0};
  int cheapest = 0;
  for (int now = 1; now <= problem.trials; ++now) {
    cost.push_back(cost[cheapest] + problem.cost);
    previous.push_back(cheapest);
    double least = cost[now];
    cheapest = now;
    for (int last = now - 1; last >= 0; --last) {
      cost[last] += error(last, now);
      if (cost[last] > least) continue;
      least = cost[last];
      cheapest = last;
    }
  }
  FixedPolicy policy{{cost[cheapest]}, {}};
  for (int period = cheapest; period > 0; period = previous[period])
    policy.periods.push_back(period);
  std::ranges::reverse(policy.periods);
  policy.value.syncs = static_cast<double>(policy.periods.size());
  return policy;
}

template <class Succeeds>
PolicyValue optimum_of_path(const TrialsProblem& problem, Succeeds succeeds) {
  std::vector<double> surplus(problem.trials + 1);
  for (int trial = 0; trial < problem.trials; ++trial)
    surplus[trial + 1] = surplus[trial] + (succeeds(trial) ? 1 : 0) - problem.p;
  return cheapest_schedule(problem,
                           [&](int last, int now) {
                             return (surplus[now] - surplus[last]) * (surplus[now] - surplus[last]);
                           })
      .value;
}

Hindsight enumerate_paths(const TrialsProblem& problem) {
  Hindsight mean;
  for (unsigned path = 0; path < 1U << problem.trials; ++path) {
    const int successes = std::popcount(path);
    const double chance =
        std::pow(problem.p, successes) * std::pow(1 - problem.p, problem.trials - successes);
    const PolicyValue optimum =
        optimum_of_path(problem, [path](int trial) { return (path >> trial & 1U) != 0; });
    mean.value.cost += chance * optimum.cost;
    mean.value.syncs += chance * optimum.syncs;
  }
  return mean;
}

}  // namespace

FixedPolicy solve_state_independent(const TrialsProblem& problem) {
  return cheapest_schedule(problem, [variance = problem.p * (1 - problem.p)](int last, int now) {
    return (now - last) * variance;
  });
}

AdaptivePolicy solve_state_dependent(const TrialsProblem& problem, const Progress& progress) {
  const auto [trials, p, cost] = problem;
  const auto place = [](std::size_t age, std::size_t successes) {
    return age * (age + 1) / 2 + successes;
  };
  // What is still to come after a period's decision, by age and successes. Each pass goes back one
  // period, in place: an entry is made from two of the next age.
  std::vector<PolicyValue> ahead(place(trials + 1, 0));
  std::vector<PolicyValue> decided(trials + 1);
  AdaptivePolicy policy{{}, std::vector<std::optional<double>>(trials)};
  for (int period = trials; period >= 1; --period) {
    const PolicyValue synced{cost + ahead[0].cost, 1 + ahead[0].syncs};
    double least_square = INFINITY;
    for (int age = 1; age <= period; ++age) {
      for (int successes = 0; successes <= age; ++successes) {
        const double square = (successes - age * p) * (successes - age * p);
        const PolicyValue& waited = ahead[place(age, successes)];
        const bool syncs = synced.cost < square + waited.cost;
        decided[successes] = syncs ? synced : PolicyValue{square + waited.cost, waited.syncs};
        if (syncs) least_square = std::min(least_square, square);
      }
      for (int successes = 0; successes < age; ++successes) {
        const PolicyValue& failure = decided[successes];
        const PolicyValue& success = decided[successes + 1];
        ahead[place(age - 1, successes)] = {p * success.cost + (1 - p) * failure.cost,
                                            p * success.syncs + (1 - p) * failure.syncs};
      }
    }
    if (std::isfinite(least_square)) policy.least_error[period - 1] = std::sqrt(least_square);
    if (progress) progress(std::pow(trials, 3) - std::pow(period - 1, 3), std::pow(trials, 3));
  }
  policy.value = ahead[0];
  return policy;
}

Hindsight solve_with_perfect_information(const TrialsProblem& problem, std::uint64_t seed,
                                         const Progress& progress) {
  if (problem.trials <= kMostEnumerated) return enumerate_paths(problem);
  std::vector<PolicyValue> optima(static_cast<std::size_t>(
      std::clamp(2.5e8 / problem.trials / problem.trials, 100.0, 100'000.0)));
  const Pulse pulse = pulse_for(progress, static_cast<double>(optima.size()));
  for_each_in_parallel(optima.size(), [&](std::size_t path) {
    const Draws draws(seed, Purpose::trial, static_cast<Time>(path));
    optima[path] =
        optimum_of_path(problem, [&](int trial) { return draws.uniform(trial) < problem.p; });
    pulse(1);
  });
  Estimate cost;
  Estimate syncs;
  for (const PolicyValue& optimum : optima) {
    cost.add(optimum.cost);
    syncs.add(optimum.syncs);
  }
  return {{cost.mean(), syncs.mean()}, optima.size(), cost.ci95().value()};
}

}  // namespace dronetwin
