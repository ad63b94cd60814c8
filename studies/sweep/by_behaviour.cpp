#include "studies/sweep/by_behaviour.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

void add_weighted(std::span<const double> values, double weight, std::vector<double>& sums) {
  sums.resize(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) sums[i] += weight * values[i];
}

/// A cost that is unknown in one scene leaves the mean unknown.
void add_cost(const CostAtTarget& at, double weight, CostAtTarget& sum) {
  sum.least_possible = sum.least_possible.value_or(0) +
                       weight * at.least_possible.value_or(at.cost.value_or(INFINITY));
  sum.cost = sum.cost && at.cost ? std::optional(*sum.cost + weight * *at.cost) : std::nullopt;
  add_weighted(at.replicates, weight, sum.replicates);
  sum.lines.insert(sum.lines.end(), at.lines.begin(), at.lines.end());
}

}  // namespace

bool compares_behaviours(const Scenarios& scenarios) {
  return scenarios.set().per_scene <= kMostScenariosShown &&
         std::ranges::any_of(scenarios.experiment().keys, [](const KeyAxis& axis) {
           return axis.key.ends_with(".behaviour") && axis.values.size() > 1;
         });
}

void BehaviourScorer::add(std::uint64_t scenario, const ScenarioScore& score) {
  const ScenarioSet& all = plan_.scenarios();
  if (scenario < all.per_scene) {
    BehaviourScore& first = scores_.emplace_back(
        BehaviourScore{{}, {scenarios_.title_of_settings(scenario), score.judging, {}}});
    const std::vector<std::string> names = scenarios_.label_names();
    const std::vector<std::string> labels = scenarios_.labels(scenario);
    for (std::size_t i = 1; i < names.size(); ++i) first.labels.emplace_back(names[i], labels[i]);
    for (const CheckerAxis& axis : plan_.checkers(scenario)) {
      Rival& rival = first.verdict.rivals.emplace_back();
      rival.checker = axis.name();
      rival.has_bytes = axis.checker->knows_its_bytes;
      rival.has_all_thresholds = axis.has_all_thresholds;
      for (CostAtTarget& at : rival.at_target) at.cost = 0;
    }
  }
  BehaviourScore& sums = scores_[as_size(scenario % all.per_scene)];
  const double weight = 1 / static_cast<double>(all.scenes);
  sums.verdict.baselines.add(score.baselines, weight);
  add_physical_worlds(scenario, weight, sums);
  for (std::size_t i = 0; i < sums.verdict.rivals.size(); ++i) {
    for (const Cost cost : kCosts) {
      CostAtTarget& sum = sums.verdict.rivals[i].at_target[cost];
      add_cost(score.checkers[i].at_target[cost], weight, sum);
      // The mean is no mere upper bound if no scene's cost is.
      if (scenario + all.per_scene >= all.size() && sum.least_possible == sum.cost)
        sum.least_possible.reset();
    }
  }
}

void BehaviourScorer::add_physical_worlds(std::uint64_t scenario, double weight,
                                          BehaviourScore& sums) {
  const std::uint64_t seeds = plan_.seeds().count;
  struct Group {
    double seeds = 0;
    double utility = 0;
    double calls = 0;
  };
  std::vector<Group> groups(as_size(std::min(seeds, kMostSeedGroups)));
  Group total;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    const SweptRun run = first_run_of_next_seed(plan_, scenario, runs_);
    for (Group* group : {&groups[seed % groups.size()], &total})
      *group = {group->seeds + 1, group->utility + run.metrics.utility_physical,
                group->calls + run.references.calls};
  }
  const auto add_part = [&](double Group::*part, Replicated& sum) {
    sum.mean += weight * total.*part / total.seeds;
    sum.replicates.resize(groups.size() > 1 ? groups.size() : 0);
    for (std::size_t i = 0; i < sum.replicates.size(); ++i)
      sum.replicates[i] +=
          weight * (total.*part - groups[i].*part) / (total.seeds - groups[i].seeds);
  };
  add_part(&Group::utility, sums.utility);
  add_part(&Group::calls, sums.calls);
}

}  // namespace dronetwin
