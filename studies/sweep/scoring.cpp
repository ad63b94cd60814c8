#include "studies/sweep/scoring.hpp"

#include <utility>

#include "io/scene/describe.hpp"
#include "studies/sweep/bound.hpp"

namespace dronetwin {
namespace {

Judging judging_for(const Scenario& scenario) {
  const Measure& measure = *scenario.measure;
  Judging judging{.measure = measure.name,
                  .steps = static_cast<double>(scenario.steps),
                  .has_persistence = measure.is_forecast(),
                  .shares_draws = twin_shares_draws(scenario)};
  judging.titles[kChosen] = error_title(scenario);
  if (measure.kind == Measure::Kind::forecast) judging.shown = {kChosen, kDeviation};
  if (measure.is_a_deviation()) return judging;
  judging.shown = {kChosen, kDeviation, kForecast};
  judging.free_title = "free error";
  return judging;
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
  // The target of the deviation is a tenth of the free one, even where updates are late or lost.
  const double least = measure.kind == Measure::Kind::deviation ? 0 : references.least_error;
  return {{references.free_error, references.free_deviation, references.free_deviation},
          {least, 0, references.least_forecast_deviation},
          run.metrics.persistence_error.value_or(0)};
}

RunFigures figures_of(const Metrics& metrics) {
  return {static_cast<double>(metrics.updates),
          {metrics.error.value(), metrics.deviation, metrics.forecast_deviation},
          static_cast<double>(metrics.bytes_compared),
          static_cast<double>(metrics.bytes_sent)};
}

}  // namespace

SweptRun first_run_of_next_seed(const Plan& plan, std::uint64_t scenario,
                                const ResultReader& next) {
  SweptRun first = next();
  for (std::uint64_t rest = plan.runs_per_seed(scenario) - 1; rest > 0; --rest) next();
  return first;
}

ScenarioScore score_scenario(const Plan& plan, std::uint64_t scenario, const ResultReader& ahead,
                             const ResultReader& behind) {
  const SeedAxis& seeds = plan.seeds();
  const Scenario settings = plan.scenarios().make(scenario);
  const Measure& measure = *settings.measure;
  ScenarioScore score{judging_for(settings)};
  for (std::uint64_t seed = 0; seed < seeds.count; ++seed)
    score.baselines.add(baselines_of(first_run_of_next_seed(plan, scenario, ahead), measure));
  score.baselines = score.baselines.divided_by(static_cast<double>(seeds.count));
  for (const CheckerAxis& axis : plan.checkers(scenario)) {
    CheckerScore& checker = score.checkers.emplace_back(
        CheckerScore{.name = axis.name(), .reads_scored = scored_quantity_read(axis, measure)});
    for (const double threshold : axis.thresholds) checker.means.push_back({{}, threshold});
  }

  Scorer scorer(std::move(score), seeds.count);
  for (std::uint64_t seed = 0; seed < seeds.count; ++seed) {
    std::optional<SweptRun> first = behind();
    scorer.add_seed(seeds[seed], baselines_of(*first, measure), [&] {
      return figures_of((first ? *std::exchange(first, std::nullopt) : behind()).metrics);
    });
  }
  return std::move(scorer).finish();
}

CheckerScore score_bound(const Scenario& scenario, const SeedAxis& seeds,
                         const ScenarioScore& others, const Pulse& pulse) {
  CheckerScore empty{.name = std::string(kBoundName), .is_bound = true};
  for (Time updates = 0; updates <= scenario.steps; ++updates)
    empty.means.push_back({{}, static_cast<double>(updates)});
  Scorer scorer({others.judging, others.baselines, {empty}}, seeds.count);
  const bool by_forecast = scenario.measure->kind == Measure::Kind::forecast;
  for_each_batch(
      {0, seeds.count}, [](std::uint64_t /*first*/) { return 1; },
      [&](Batch batch) -> Delivery {
        Scenario seeded = scenario;
        seeded.seed = seeds[batch.first];
        return [&, seed = seeded.seed, bound = least_deviations(seeded, pulse)] {
          Baselines baselines = others.baselines;
          baselines.free.fill(bound.deviation.front());  // A schedule without updates runs free.
          std::size_t updates = 0;
          scorer.add_seed(seed, baselines, [&] {
            const double after = bound.deviation[updates];
            const double before = bound.forecast_deviation[updates];
            return RunFigures{static_cast<double>(updates++),
                              {by_forecast ? before : after, after, before}};
          });
        };
      });
  return std::move(scorer).finish().checkers.front();
}

}  // namespace dronetwin
