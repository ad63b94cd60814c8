#include "gui/model/pareto.hpp"

#include "io/scene/check.hpp"
#include "studies/sweep/bound.hpp"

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
  if (bound) check_boundable(scenario);
  std::vector<CheckerAxis> axes;
  axes.reserve(checkers.size());
  for (const Checker* checker : checkers) axes.push_back({checker});
  start([scenario, axes, seed_count = seeds, with_bound = bound](const Progress& progress) {
    const Plan plan({.make = [&](std::uint64_t) { return scenario; }}, axes, {seed_count});
    // The bound takes most of the time.
    const double sweep_share = with_bound ? 0.1 : 1;
    ParetoResult done{scenario, sweep_and_score(plan, [&](double runs, double total) {
                        progress(sweep_share * runs / total, 1);
                      })};
    if (!with_bound) return done;
    const Pulse pulse = pulse_for(progress, 1, sweep_share);
    done.score.checkers.push_back(score_bound(
        bounded_scenario(scenario), plan.seeds(), done.score.reference,
        [&](double more) { pulse((1 - sweep_share) * more / static_cast<double>(seed_count)); }));
    return done;
  });
}

}  // namespace dronetwin
