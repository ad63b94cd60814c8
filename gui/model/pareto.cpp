#include "gui/model/pareto.hpp"

#include "studies/sweep/study.hpp"

namespace dronetwin {

Scenario ParetoResult::run_of(const CheckerScore& checker, const Tradeoff& point) const {
  Scenario run = scenario;
  run.manager.rules = {{find_checker(checker.name), point.threshold}};
  run.seed = point.seed;
  return run;
}

bool ParetoResult::is_of(const Scenario& other) const {
  Scenario same_but_for_the_axes = other;
  same_but_for_the_axes.manager.rules = scenario.manager.rules;
  same_but_for_the_axes.seed = scenario.seed;
  return same_but_for_the_axes == scenario;
}

void ParetoStudy::sweep(const Scenario& scenario) {
  bound = bound && scenario.measure->is_a_deviation();
  Experiment experiment{.scenes = {{"scene", scenario}}, .seeds = {seeds}, .bound = bound};
  for (const Checker* checker : checkers) experiment.checkers.push_back({checker});
  // The bound takes most of the time.
  const std::vector<double> shares = bound ? std::vector{0.1, 0.9} : std::vector{1.0};
  start([scenario, shares, request = SweepRequest(experiment)](const Progress& progress) {
    const Findings findings = run_study(request, in_stages(progress, shares)).findings;
    return ParetoResult{scenario, findings.scores.front().score, findings.verdicts.front()};
  });
}

}  // namespace dronetwin
