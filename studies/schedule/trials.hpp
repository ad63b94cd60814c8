#pragma once

#include <optional>
#include <vector>

#include "studies/parallel.hpp"

// Tan and Matta's problem: a twin predicts the successes of some trials. In each period it pays
// either to see the count so far, or the square of its prediction's error.
namespace dronetwin {

inline constexpr int kMostTrials = 5000;

struct TrialsProblem {
  int trials = 10;
  double p = 0.5;
  double cost = 1;  ///< of one synchronisation
};

/// Both are expectations. Where waiting costs the same as synchronising, a policy waits.
struct PolicyValue {
  double cost = 0;
  double syncs = 0;
};

struct FixedPolicy {
  PolicyValue value;
  std::vector<int> periods;
};

struct AdaptivePolicy {
  PolicyValue value;
  /// For each period, the least error at which it synchronises in any state; nothing if it never
  /// does.
  std::vector<std::optional<double>> least_error;
};

struct Hindsight {
  PolicyValue value;
  std::uint64_t sampled_paths = 0;  ///< 0 where all were enumerated
  double ci95 = 0;
};

/// The best periods, chosen beforehand.
FixedPolicy solve_state_independent(const TrialsProblem& problem);
/// The best policy that sees the period, the periods since the last synchronisation, and their
/// successes.
AdaptivePolicy solve_state_dependent(const TrialsProblem& problem, const Progress& progress = {});
/// The mean of each path's own optimum.
Hindsight solve_with_perfect_information(const TrialsProblem& problem, std::uint64_t seed,
                                         const Progress& progress = {});

}  // namespace dronetwin
