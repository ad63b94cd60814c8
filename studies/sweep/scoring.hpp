#pragma once

#include "studies/fronts/score.hpp"
#include "studies/sweep/plan.hpp"

// Scores the runs of a sweep.
namespace dronetwin {

/// Gives the results of a sweep's runs, one after the other.
using ResultReader = std::function<SweptRun()>;

/// Reads all runs of the scenario's next seed. They share their physical world and their reference
/// runs, so the first stands for all.
SweptRun first_run_of_next_seed(const Plan& plan, std::uint64_t scenario, const ResultReader& next);

/// Reads the runs of one scenario from each of two readers. The first gives the mean baselines, by
/// which the runs of the second are judged.
ScoresByError score_scenario(const Plan& plan, std::uint64_t scenario, const ResultReader& ahead,
                             const ResultReader& behind);

/// Scores the bound like a checker of `others`, by each of their errors. The pulse counts seeds.
std::vector<CheckerScore> score_bound(const Scenario& scenario, const SeedAxis& seeds,
                                      const ScoresByError& others, const Pulse& pulse);

}  // namespace dronetwin
