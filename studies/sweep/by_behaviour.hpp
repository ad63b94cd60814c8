#pragma once

#include "studies/fronts/verdict.hpp"
#include "studies/sweep/scenarios.hpp"
#include "studies/sweep/scoring.hpp"

// Sums up a sweep of several behaviours, with each figure as a mean over its scenes. The scenes are
// taken as given, so an interval covers only the luck of the seeds.
namespace dronetwin {

struct Report;

/// A mean, and that mean with each group of seeds left out in turn.
struct Replicated {
  double mean = 0;
  std::vector<double> replicates{};
};

/// How the drones of one behaviour did, under one combination of the sweep's other settings.
struct BehaviourScore {
  std::vector<std::pair<std::string, std::string>> labels;  ///< These leave out the scene.
  Verdict verdict;  ///< A checker has a cost only if it reaches the target in every scene.
  Replicated utility{};
  Replicated calls{};
};

/// Returns true if the sweep varies a behaviour, and has few enough settings for a table of them.
bool compares_behaviours(const Scenarios& scenarios);

class BehaviourScorer {
 public:
  /// `runs` must give all runs of the plan from the first.
  BehaviourScorer(const Scenarios& scenarios, const Plan& plan, ResultReader runs)
      : scenarios_(scenarios), plan_(plan), runs_(std::move(runs)) {}

  /// Adds the score of the next scenario.
  void add(std::uint64_t scenario, const ScenarioScore& score);
  std::vector<BehaviourScore> finish() && { return std::move(scores_); }

 private:
  void add_physical_worlds(std::uint64_t scenario, double weight, BehaviourScore& sums);

  const Scenarios& scenarios_;
  const Plan& plan_;
  ResultReader runs_;
  std::vector<BehaviourScore> scores_;
};

Json behaviours_json(std::span<const BehaviourScore> scores);
/// Adds their table and their chart to a report's page, and gives the table as text.
std::string report_behaviours(std::span<const BehaviourScore> scores, Report& report);

}  // namespace dronetwin
