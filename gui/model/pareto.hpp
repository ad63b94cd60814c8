#pragma once

#include "gui/model/background.hpp"
#include "studies/sweep/score.hpp"

namespace dronetwin {

/// A sweep of the present scene, in the background.
class ParetoStudy {
 public:
  struct Result {
    Scenario scenario;
    ScenarioScore score;

    /// The run behind a point of a front.
    Scenario run_of(const CheckerScore& checker, const Tradeoff& point) const;
    /// True if a sweep of `other` would sweep the same.
    bool is_of(const Scenario& other) const;
  };

  void start(const Scenario& scenario);
  /// Collects the result, if it is ready.
  void poll();
  /// For another scene.
  void forget();

  std::vector<const Checker*> checkers{find_checker("knowledge"), find_checker("state"),
                                       find_checker("action")};
  std::uint64_t seeds = 5;
  bool bound = false;
  Background<Result> job;
  std::optional<Result> result;
  bool started = false;
};

}  // namespace dronetwin
