#pragma once

#include "gui/model/background.hpp"
#include "studies/fronts/verdict.hpp"
#include "studies/sweep/plan.hpp"

namespace dronetwin {

struct ParetoResult {
  Scenario scenario;
  ScenarioScore score;
  Verdict verdict;

  /// The run behind a point of a front.
  Scenario run_of(const CheckerScore& checker, const Tradeoff& point) const;
  /// True if a sweep of `other` would sweep the same.
  bool is_of(const Scenario& other) const;
};

/// A sweep of the present scene, in the background.
struct ParetoStudy : Study<ParetoResult> {
  void sweep(const Scenario& scenario);

  std::vector<const Checker*> checkers = papers_checkers();
  std::uint64_t seeds = 5;
  bool bound = false;
};

}  // namespace dronetwin
