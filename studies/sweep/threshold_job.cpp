#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "io/scene/describe.hpp"
#include "io/scene/fleet.hpp"
#include "io/scene/options.hpp"
#include "studies/fronts/score_views.hpp"
#include "studies/fronts/verdict_views.hpp"
#include "studies/run/metrics.hpp"
#include "studies/sweep/bound.hpp"
#include "studies/sweep/growing_summary.hpp"
#include "studies/sweep/scoring.hpp"

namespace dronetwin {
namespace {

/// The places of a row's numbers, after the metrics. Only a forecast has the last. In a sweep with
/// targets, `target_met` follows. Those of `LastPlace` end every row.
enum RowPlace : std::size_t {
  kFreeDeviation = kMetricColumns.size(),
  kBytesTotal,
  kMeasureName,
  kError,
  kFreeError,
  kLeastError,
  kLeastForecast,
  kCalls,
  kPersistence,
};

enum LastPlace : std::size_t {
  kBytesKnown,
  kAllThresholds,
  kAges,
  kLatency = kAges + kAgeColumns.size(),
  kLeastDeviation,
  kLastPlaces,
};

SweptRun swept_run_from(std::span<const double> numbers, const Measure& measure) {
  const std::span<const double> last = numbers.last(kLastPlaces);
  SweptRun run{{},
               {numbers[kFreeDeviation], numbers[kFreeError], numbers[kLeastError],
                last[kLeastDeviation], numbers[kLeastForecast], numbers[kCalls]}};
  for (std::size_t i = 0; i < kMetricColumns.size(); ++i)
    kMetricColumns[i].set(run.metrics, numbers[i]);
  for (std::size_t i = 0; i < kAgeColumns.size(); ++i)
    kAgeColumns[i].set(run.metrics, last[kAges + i]);
  if (last[kLatency] != kEmptyCell) run.metrics.latency = last[kLatency];
  run.metrics.error = numbers[kError];
  if (measure.is_forecast()) run.metrics.persistence_error = numbers[kPersistence];
  return run;
}

void add_numbers(const SweptRun& run, RowNumbers& numbers) {
  const auto& [metrics, references] = run;
  for (const MetricColumn& metric : kMetricColumns) numbers.push_back(metric.get(metrics));
  numbers.insert(numbers.end(),
                 {references.free_deviation, static_cast<double>(metrics.bytes_total()), 0,
                  metrics.error.value(), references.free_error, references.least_error,
                  references.least_forecast_deviation, references.calls});
  if (metrics.persistence_error) numbers.push_back(*metrics.persistence_error);
}

void add_last_numbers(const SweptRun& run, const CheckerAxis& axis, RowNumbers& numbers) {
  numbers.push_back(axis.checker->knows_its_bytes ? 1 : 0);
  numbers.push_back(axis.has_all_thresholds ? 1 : 0);
  for (const MetricColumn& metric : kAgeColumns) numbers.push_back(metric.get(run.metrics));
  numbers.push_back(run.metrics.latency.value_or(kEmptyCell));
  numbers.push_back(run.references.least_deviation);
}

/// A fixed threshold has no target to miss.
bool meets_target(const Rule& rule, const Metrics& metrics, double steps) {
  const std::optional<Target> target = rule.target();
  if (!target) return true;
  const double spent = rule.target_rate    ? static_cast<double>(metrics.updates)
                       : rule.target_bytes ? static_cast<double>(metrics.bytes_total())
                                           : metrics.deviation * steps;
  return TargetAccount{*target, target->allowance(steps), spent}.is_met();
}

struct RunRow {
  std::vector<std::string> labels;
  PlannedRun planned;
  SweptRun result;
  bool target_met;
};

Columns<RunRow> run_columns(const Scenarios& scenarios) {
  Columns<RunRow> columns = scenarios.label_columns<RunRow>();
  // The swept keys stand after the cells that every sweep has.
  columns.insert(columns.begin() + Scenarios::kFixedLabels,
                 {{"checker", [](const RunRow& row) { return row.planned.axis->name(); }},
                  {"threshold", [](const RunRow& row) { return row.planned.value; }},
                  {"seed", [](const RunRow& row) { return row.planned.seed; }}});
  const auto add_metric = [&](const MetricColumn& metric) {
    columns.push_back({std::string(metric.name),
                       [&metric](const RunRow& row) { return metric.cell(row.result.metrics); }});
  };
  std::ranges::for_each(kMetricColumns, add_metric);
  const auto reference = [](double ReferenceRuns::*part) {
    return [part](const RunRow& row) { return row.result.references.*part; };
  };
  const Measure* measure = &scenarios.measure();
  columns.insert(
      columns.end(),
      {{"seed_free_deviation", reference(&ReferenceRuns::free_deviation)},
       {"bytes_total", [](const RunRow& row) { return row.result.metrics.bytes_total(); }},
       {"measure", [measure](const RunRow& /*row*/) { return measure->name; }},
       {"error", [](const RunRow& row) { return row.result.metrics.error; }},
       {"seed_free_error", reference(&ReferenceRuns::free_error)},
       {"seed_least_error", reference(&ReferenceRuns::least_error)},
       {"seed_least_forecast_deviation", reference(&ReferenceRuns::least_forecast_deviation)},
       {"calls", reference(&ReferenceRuns::calls)}});
  if (measure->is_forecast())
    columns.push_back({"persistence_error",
                       [](const RunRow& row) { return row.result.metrics.persistence_error; }});
  if (!scenarios.experiment().targets.empty())
    columns.push_back({"target_met", [](const RunRow& row) { return row.target_met; }});
  columns.insert(
      columns.end(),
      {{"bytes_known",
        [](const RunRow& row) { return row.planned.axis->checker->knows_its_bytes; }},
       {"all_thresholds", [](const RunRow& row) { return row.planned.axis->has_all_thresholds; }}});
  std::ranges::for_each(kAgeColumns, add_metric);
  columns.push_back({"latency", [](const RunRow& row) { return row.result.metrics.latency; }});
  columns.push_back({"seed_least_deviation", reference(&ReferenceRuns::least_deviation)});
  return columns;
}

class ThresholdJob final : public SweepJob {
 public:
  explicit ThresholdJob(Experiment experiment)
      : SweepJob(std::move(experiment)),
        plan_(scenarios().set(), scenarios().experiment().rivals(), scenarios().experiment().seeds),
        columns_(run_columns(scenarios())) {
    check_run_count(static_cast<double>(plan_.size()));
  }

  std::uint64_t size() const override { return plan_.size(); }
  std::uint64_t batch_length(std::uint64_t first, std::size_t workers) const override {
    return plan_.batch_length(first, workers);
  }

  RowNumbers work(Batch batch, const Pulse& pulse) const override {
    RowNumbers numbers;
    const auto steps =
        has_targets() ? static_cast<double>(scenarios()[plan_[batch.first].scenario].steps) : 0;
    std::uint64_t row = batch.first;
    for (const SweptRun& run : plan_.run(batch, pulse)) {
      add_numbers(run, numbers);
      const PlannedRun planned = plan_[row++];
      if (has_targets())
        numbers.push_back(meets_target(planned.rule(), run.metrics, steps) ? 1 : 0);
      add_last_numbers(run, *planned.axis, numbers);
    }
    return numbers;
  }

  std::vector<std::string> columns() const override { return names_of(columns_); }
  std::size_t numbers_per_row() const override {
    return place_of_target_met() + (has_targets() ? 1 : 0) + kLastPlaces;
  }
  std::optional<std::size_t> place_of_empty_cell() const override {
    return numbers_per_row() - kLastPlaces + kLatency;
  }
  std::optional<std::size_t> place_of_text() const override { return kMeasureName; }
  Row row(std::uint64_t number, std::span<const double> numbers) const override {
    const PlannedRun run = plan_[number];
    return row_of(columns_, {scenarios().labels(run.scenario), run,
                             swept_run_from(numbers, scenarios().measure()),
                             has_targets() && numbers[place_of_target_met()] != 0});
  }

  SweepResult score(const std::function<RowReader()>& from_the_top, const Budget& budget,
                    const Context& context, Notes notes) const override {
    const Progress progress = context.stage("scenarios scored");
    const auto reader = [&]() -> ResultReader {
      return
          [this, next = from_the_top()] { return swept_run_from(next(), scenarios().measure()); };
    };
    const ResultReader ahead = reader();
    const ResultReader behind = reader();
    SweepResult result{.notes = all_notes(std::move(notes))};
    if (has_targets()) note_missed_targets(from_the_top(), result.notes);
    GrowingSummary summary(*this,
                           {{"notes", result.notes},
                            {"max_deviation", number_or_null(budget.deviation)},
                            {"max_updates", number_or_null(budget.updates)},
                            {"max_bytes", number_or_null(budget.bytes)},
                            {"max_error", number_or_null(budget.error)},
                            {"measure", scenarios().measure().name}},
                           context.folder.get());
    FrontTables fronts(scenarios().label_names(), context.folder.get());
    std::optional<ScoredBound> bound;
    std::optional<BehaviourScorer> behaviours;
    if (compares_behaviours(scenarios())) behaviours.emplace(scenarios(), plan_, reader());
    for (std::uint64_t index = 0; index < scenarios().size(); ++index) {
      progress(static_cast<double>(index), static_cast<double>(scenarios().size()));
      ScoresByError scores = score_scenario(plan_, index, ahead, behind);
      if (scenarios().experiment().bound) add_bound(index, progress, bound, scores);
      for (Json& entry : results_json(scenarios().labels_json(index), scores, budget))
        summary.add(std::move(entry));
      fronts.add(scenarios().labels(index), scores);
      if (behaviours) behaviours->add(index, scores.front());
      result.findings.add({scenarios().title(index), std::move(scores)}, scenarios().problem(index),
                          scenarios().design(index));
    }
    Json verdicts{{"cheapest", verdicts_json(result.findings.verdicts)}};
    if (behaviours) {
      result.behaviours = std::move(*behaviours).finish();
      verdicts["by_behaviour"] = behaviours_json(result.behaviours);
    }
    summary.hand_over(result, verdicts);
    fronts.hand_over(result.tables);
    return result;
  }

 private:
  struct ScoredBound {
    Scenario scenario;
    std::vector<double> targets;  ///< The link can move these.
    std::vector<CheckerScore> by_error;
  };

  bool has_targets() const { return !scenarios().experiment().targets.empty(); }

  std::size_t place_of_target_met() const {
    return kPersistence + (scenarios().measure().is_forecast() ? 1 : 0);
  }

  void note_missed_targets(const RowReader& next, Notes& notes) const {
    std::uint64_t missed = 0;
    for (std::uint64_t row = 0; row < size(); ++row)
      missed += next()[place_of_target_met()] == 0 ? 1 : 0;
    if (missed > 0)
      notes.push_back(
          fmt::format("{} missed the target to which the threshold was tuned; the column "
                      "target_met of runs.csv says which",
                      counted(missed, "run")));
  }

  Notes all_notes(Notes notes) const {
    if (scenarios().measure().kind != Measure::Kind::ahead &&
        std::ranges::count(scenarios().experiment().keys, "run.horizon", &KeyAxis::key) > 0)
      notes.emplace_back(kHorizonIsUnused);
    std::vector<const Checker*> checkers(plan_.checkers(0).size());
    std::ranges::transform(plan_.checkers(0), checkers.begin(), &CheckerAxis::checker);
    if (std::ranges::any_of(checkers, &Checker::chooses_records))
      notes.push_back(fmt::format(
          "a checker that chooses records sends many small updates, so judge it by bytes; the "
          "hypervolume counts updates{}",
          scenarios().experiment().bound ? ", and the bound holds only for whole ones" : ""));
    for (std::uint64_t index = 0;
         index < std::min<std::uint64_t>(scenarios().size(), kMostScenariosShown); ++index) {
      Scenario scenario = scenarios()[index];
      Notes more = fleet_notes(scenario, checkers);
      std::ranges::move(link_notes(scenario, checkers), std::back_inserter(more));
      if (const auto caveat =
              scenarios().experiment().bound ? bound_caveat(scenario) : std::nullopt)
        more.push_back(*caveat);
      if (scenarios().experiment().targets.contains(Target::Kind::deviation))
        scenario.manager.rules.front().target_deviation = 1;
      if (const auto note = void_promise_note(scenario)) more.push_back(*note);
      std::ranges::copy_if(more, std::back_inserter(notes), [&](const std::string& note) {
        return std::ranges::count(notes, note) == 0;
      });
    }
    return notes;
  }

  /// `bound` is the last one, which the next twin may share.
  void add_bound(std::uint64_t index, const Progress& progress, std::optional<ScoredBound>& bound,
                 ScoresByError& scores) const {
    const double seeds = static_cast<double>(plan_.seeds().count);
    const Pulse pulse = pulse_for(
        [&](double done, double /*seeds*/) {
          progress(static_cast<double>(index) + done / seeds,
                   static_cast<double>(scenarios().size()));
        },
        seeds);
    const Scenario scenario = bounded_scenario(scenarios()[index]);
    std::vector<double> targets(scores.size());
    std::ranges::transform(scores, targets.begin(), &ScenarioScore::target);
    if (!bound || !(bound->scenario == scenario) || bound->targets != targets)
      bound = {scenario, targets, score_bound(scenario, plan_.seeds(), scores, pulse)};
    for (std::size_t i = 0; i < scores.size(); ++i)
      scores[i].checkers.push_back(bound->by_error[i]);
  }

  Plan plan_;
  Columns<RunRow> columns_;
};

}  // namespace

std::unique_ptr<SweepJob> make_threshold_job(Experiment experiment) {
  return std::make_unique<ThresholdJob>(std::move(experiment));
}

}  // namespace dronetwin
