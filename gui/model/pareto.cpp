#include "gui/model/pareto.hpp"

namespace dronetwin {

Scenario ParetoStudy::Result::run_of(const CheckerScore& checker, const Tradeoff& point) const {
  Scenario run = scenario;
  run.manager.rules = {{find_checker(checker.name), point.threshold}};
  run.seed = point.seed;
  return run;
}

bool ParetoStudy::Result::is_of(const Scenario& other) const {
  Scenario same_but_for_the_axes = other;
  same_but_for_the_axes.manager.rules = scenario.manager.rules;
  same_but_for_the_axes.seed = scenario.seed;
  return same_but_for_the_axes == scenario;
}

void ParetoStudy::start(const Scenario& scenario) {
  started = true;
  std::vector<CheckerAxis> axes;
  axes.reserve(checkers.size());
  for (const Checker* checker : checkers) axes.push_back({checker});
  job.start([scenario, axes, seed_count = seeds](const Progress& progress) {
    const Plan plan({.make = [&](std::uint64_t) { return scenario; }}, axes, {seed_count});
    return Result{scenario, sweep_and_score(plan, progress)};
  });
}

void ParetoStudy::poll() {
  if (std::optional<Result> done = job.take()) result = std::move(done);
}

void ParetoStudy::forget() {
  job.cancel();
  result.reset();
  started = false;
}

}  // namespace dronetwin
