#include "studies/sweep/scoring.hpp"

#include <algorithm>
#include <utility>

#include "io/scene/describe.hpp"
#include "studies/sweep/bound.hpp"
#include "twin/setup.hpp"

namespace dronetwin {
namespace {

/// Lists the measures that a sweep's runs have an error by, with the chosen one first.
std::vector<const Measure*> measures_of_runs(const Scenario& scenario) {
  std::vector<const Measure*> listed{scenario.measure};
  for (const Measure* always : {find_measure("deviation"), find_measure("forecast")}) {
    if (always != scenario.measure) listed.push_back(always);
  }
  return listed;
}

Judging judging_for(const Scenario& scenario, const Measure& measure) {
  return {.measure = measure.name,
          .title = error_title(measure, scenario.horizon),
          .steps = static_cast<double>(scenario.steps),
          .free_title = measure.is_a_deviation() ? "free deviation" : "free error",
          .has_persistence = &measure == scenario.measure && measure.is_forecast(),
          .shares_draws = twin_shares_draws(scenario),
          .has_real_link = has_real_link(scenario)};
}

/// Names the quantity that a measure scores, if the checker reads it.
std::string scored_quantity_read(const CheckerAxis& axis, const Measure& measure) {
  const Checker& checker = *axis.checker;
  if (measure.kind != Measure::Kind::of_states)
    return checker.reads.utility || axis.tuned_to == Target::Kind::deviation ? "the utility" : "";
  return measure.name == "position" && checker.reads.positions ? "the drones' positions" : "";
}

Baselines baselines_of(const SweptRun& run, const Measure& measure) {
  const ReferenceRuns& references = run.references;
  const double persistence = run.metrics.persistence_error.value_or(0);
  if (measure.kind == Measure::Kind::deviation)
    return {references.free_deviation, references.least_deviation};
  if (measure.kind == Measure::Kind::forecast)
    return {references.free_deviation, references.least_forecast_deviation, persistence};
  return {references.free_error, references.least_error, persistence};
}

RunFigures figures_of(const Metrics& metrics, const Measure& measure) {
  const double error = measure.kind == Measure::Kind::deviation  ? metrics.deviation
                       : measure.kind == Measure::Kind::forecast ? metrics.forecast_deviation
                                                                 : metrics.error.value();
  return {static_cast<double>(metrics.updates), error, static_cast<double>(metrics.bytes_compared),
          static_cast<double>(metrics.bytes_sent)};
}

ScenarioScore empty_score(const Scenario& scenario, const Measure& measure,
                          const Baselines& baselines, std::span<const CheckerAxis> axes) {
  ScenarioScore score{judging_for(scenario, measure), baselines};
  for (const CheckerAxis& axis : axes) {
    CheckerScore& checker = score.checkers.emplace_back(
        CheckerScore{.name = axis.name(),
                     .is_tuned = axis.tuned_to.has_value(),
                     .reads_scored = scored_quantity_read(axis, measure),
                     .has_bytes = axis.checker->knows_its_bytes,
                     .has_all_thresholds = axis.has_all_thresholds});
    for (const double threshold : axis.thresholds) checker.means.push_back({{}, threshold});
  }
  return score;
}

}  // namespace

SweptRun first_run_of_next_seed(const Plan& plan, std::uint64_t scenario,
                                const ResultReader& next) {
  SweptRun first = next();
  for (std::uint64_t rest = plan.runs_per_seed(scenario) - 1; rest > 0; --rest) next();
  return first;
}

ScoresByError score_scenario(const Plan& plan, std::uint64_t scenario, const ResultReader& ahead,
                             const ResultReader& behind) {
  const SeedAxis& seeds = plan.seeds();
  const Scenario settings = plan.scenarios().make(scenario);
  const std::vector<const Measure*> measures = measures_of_runs(settings);
  std::vector<Baselines> sums(measures.size());
  for (std::uint64_t seed = 0; seed < seeds.count; ++seed) {
    const SweptRun first = first_run_of_next_seed(plan, scenario, ahead);
    for (std::size_t i = 0; i < measures.size(); ++i)
      sums[i].add(baselines_of(first, *measures[i]));
  }
  std::vector<Scorer> scorers;
  for (std::size_t i = 0; i < measures.size(); ++i)
    scorers.emplace_back(
        empty_score(settings, *measures[i], sums[i].divided_by(static_cast<double>(seeds.count)),
                    plan.checkers(scenario)),
        seeds.count);

  std::vector<SweptRun> runs(as_size(plan.runs_per_seed(scenario)));
  for (std::uint64_t seed = 0; seed < seeds.count; ++seed) {
    std::ranges::generate(runs, std::cref(behind));
    for (std::size_t i = 0; i < measures.size(); ++i) {
      auto next = runs.begin();
      scorers[i].add_seed(seeds[seed], baselines_of(runs.front(), *measures[i]),
                          [&] { return figures_of((next++)->metrics, *measures[i]); });
    }
  }
  ScoresByError scores;
  for (Scorer& scorer : scorers) scores.push_back(std::move(scorer).finish());
  return scores;
}

std::vector<CheckerScore> score_bound(const Scenario& scenario, const SeedAxis& seeds,
                                      const ScoresByError& others, const Pulse& pulse) {
  CheckerScore empty{.name = std::string(kBoundName), .is_bound = true, .has_bytes = false};
  for (Time updates = 0; updates <= scenario.steps; ++updates)
    empty.means.push_back({{}, static_cast<double>(updates)});
  std::vector<Scorer> scorers;
  for (const ScenarioScore& other : others)
    scorers.emplace_back(ScenarioScore{other.judging, other.baselines, {empty}}, seeds.count);
  for_each_batch(
      {0, seeds.count}, [](std::uint64_t /*first*/) { return 1; },
      [&](Batch batch) -> Delivery {
        Scenario seeded = scenario;
        seeded.seed = seeds[batch.first];
        return [&, seed = seeded.seed, bound = least_deviations(seeded, pulse)] {
          for (std::size_t i = 0; i < others.size(); ++i) {
            const auto& errors = others[i].judging.measure == "forecast" ? bound.forecast_deviation
                                                                         : bound.deviation;
            Baselines baselines = others[i].baselines;
            baselines.free = bound.deviation.front();  // A schedule without updates runs free.
            std::size_t next = 0;
            scorers[i].add_seed(seed, baselines, [&] {
              const std::size_t updates = next++;
              return RunFigures{static_cast<double>(updates), errors[updates]};
            });
          }
        };
      });
  std::vector<CheckerScore> scores;
  scores.reserve(scorers.size());
  for (Scorer& scorer : scorers) scores.push_back(std::move(scorer).finish().checkers.front());
  return scores;
}

}  // namespace dronetwin
