#include "studies/schedule/drones.hpp"

#include <algorithm>

#include "base/arithmetic.hpp"
#include "studies/sweep/bound.hpp"
#include "studies/sweep/shared_runs.hpp"
#include "twin/worlds.hpp"

namespace dronetwin {
namespace {

constexpr std::uint64_t kRunSets = 5;  // two tuned, both tested, and the bound

/// Every period up to 100, then ever fewer, up to one that never comes.
std::vector<Rule> periods_to_try(Time steps) {
  std::vector<Rule> rules;
  for (Time period = 1; period <= steps; period += period < 100 ? 1 : period / 10)
    rules.push_back({find_checker("periodic"), period - 1});
  rules.push_back({find_checker("periodic"), steps});
  return rules;
}

std::vector<Rule> thresholds_to_try(const Scenario& scenario) {
  const Checker* checker = scenario.manager.rules.front().checker;
  std::vector<Rule> rules;
  for (const double threshold : checker->thresholds(digital_world(scenario)))
    rules.push_back({checker, threshold});
  // Dear updates call for higher thresholds than a sweep needs, up to ones that are never passed.
  const double top = rules.back().limit();
  for (const double factor : spaced(1.2, 1e4, 50, true)) rules.push_back({checker, top * factor});
  return rules;
}

class RuleSearch {
 public:
  RuleSearch(const Scenario& scenario, double cost, std::uint64_t seeds, Pulse pulse)
      : scenario_(scenario), cost_(cost), seeds_(seeds), pulse_(std::move(pulse)) {}

  TunedRule tune(const std::vector<Rule>& rules) const {
    TunedRule tuned{.rule = {}, .training_curve = std::vector<Vec2>(rules.size())};
    for (const std::vector<Metrics>& runs : run_seeds(1, rules)) {
      for (std::size_t i = 0; i < runs.size(); ++i)
        tuned.training_curve[i] =
            tuned.training_curve[i] +
            outcome(runs[i].updates, runs[i].deviation) * (1 / static_cast<double>(seeds_));
    }
    auto best = std::ranges::min_element(tuned.training_curve, {}, &Vec2::y);
    // Of the rules that never updated on these seeds, only the last will not on others.
    if (best->x == 0 && tuned.training_curve.back().x == 0) best = tuned.training_curve.end() - 1;
    tuned.rule = rules[best - tuned.training_curve.begin()];
    tuned.training_cost = best->y;
    for (const std::vector<Metrics>& runs : run_seeds(seeds_ + 1, {tuned.rule}))
      add(outcome(runs[0].updates, runs[0].deviation), tuned.tested);
    return tuned;
  }

  TestedSchedule bound() const {
    std::vector<Vec2> optima(seeds_);
    for_each_in_parallel(seeds_, [&](std::size_t i) {
      const std::vector<double> least =
          least_deviations(bounded_scenario(seeded(seeds_ + 1 + i)), pulse_).deviation;
      optima[i] = outcome(0, least[0]);
      for (std::size_t updates = 1; updates < least.size(); ++updates) {
        if (outcome(updates, least[updates]).y < optima[i].y)
          optima[i] = outcome(updates, least[updates]);
      }
    });
    TestedSchedule tested;
    for (const Vec2 optimum : optima) add(optimum, tested);
    return tested;
  }

 private:
  static void add(Vec2 outcome, TestedSchedule& tested) {
    tested.updates.add(outcome.x);
    tested.cost.add(outcome.y);
  }
  Vec2 outcome(std::uint64_t updates, double deviation) const {
    return {static_cast<double>(updates), deviation * static_cast<double>(scenario_.steps) +
                                              cost_ * static_cast<double>(updates)};
  }
  Scenario seeded(std::uint64_t seed) const {
    Scenario scenario = scenario_;
    scenario.seed = seed;
    return scenario;
  }
  std::vector<std::vector<Metrics>> run_seeds(std::uint64_t first,
                                              const std::vector<Rule>& rules) const {
    std::vector<std::vector<Metrics>> runs(seeds_);
    for_each_in_parallel(seeds_, [&](std::size_t i) {
      runs[i] = run_each_rule(seeded(first + i), rules, [&](double done) {
        pulse_(done / static_cast<double>(rules.size()));
      });
    });
    return runs;
  }

  const Scenario& scenario_;
  double cost_;
  std::uint64_t seeds_;
  Pulse pulse_;
};

}  // namespace

DroneSchedules tune_schedules(const Scenario& scenario, double cost, std::uint64_t seeds,
                              const Progress& progress) {
  const Pulse pulse = pulse_for(progress, static_cast<double>(kRunSets * seeds));
  Scenario periodic = scenario;  // a period is a period only with these
  periodic.manager.interval = periodic.manager.window = 1;
  const RuleSearch search(scenario, cost, seeds, pulse);
  return {RuleSearch(periodic, cost, seeds, pulse).tune(periods_to_try(scenario.steps)),
          search.tune(thresholds_to_try(scenario)), search.bound()};
}

}  // namespace dronetwin
