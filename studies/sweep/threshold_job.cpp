#include <set>

#include "io/files/growing_table.hpp"
#include "studies/run/metrics.hpp"
#include "studies/sweep/answers.hpp"
#include "studies/sweep/bound.hpp"
#include "studies/sweep/growing_summary.hpp"
#include "studies/sweep/score_views.hpp"

namespace dronetwin {
namespace {

SweptRun swept_run_from(std::span<const double> numbers) {
  SweptRun run{.metrics = {}, .free_deviation = numbers[kMetricColumns.size()]};
  for (std::size_t i = 0; i < kMetricColumns.size(); ++i)
    kMetricColumns[i].set(run.metrics, numbers[i]);
  return run;
}

struct RunRow {
  std::vector<std::string> labels;
  PlannedRun planned;
  SweptRun result;
};

Columns<RunRow> run_columns(const Scenarios& scenarios) {
  Columns<RunRow> columns = scenarios.label_columns<RunRow>();
  // The swept keys stand after the cells that every sweep has.
  columns.insert(columns.begin() + Scenarios::kFixedLabels,
                 {{"checker", [](const RunRow& row) { return row.planned.rule.checker->name; }},
                  {"threshold", [](const RunRow& row) { return row.planned.rule.limit(); }},
                  {"seed", [](const RunRow& row) { return row.planned.seed; }}});
  for (const MetricColumn& metric : kMetricColumns)
    columns.push_back({std::string(metric.name),
                       [&metric](const RunRow& row) { return metric.cell(row.result.metrics); }});
  columns.push_back(
      {"seed_free_deviation", [](const RunRow& row) { return row.result.free_deviation; }});
  columns.push_back(
      {"bytes_total", [](const RunRow& row) { return row.result.metrics.bytes_total(); }});
  return columns;
}

class ThresholdJob final : public SweepJob {
 public:
  explicit ThresholdJob(Experiment experiment)
      : SweepJob(std::move(experiment)),
        plan_(scenarios().set(), scenarios().experiment().checkers, scenarios().experiment().seeds),
        columns_(run_columns(scenarios())) {
    check_run_count(static_cast<double>(plan_.size()));
  }

  std::uint64_t size() const override { return plan_.size(); }
  std::uint64_t batch_length(std::uint64_t first, std::size_t workers) const override {
    return plan_.batch_length(first, workers);
  }

  RowNumbers work(Batch batch, const Pulse& pulse) const override {
    RowNumbers numbers;
    for (const SweptRun& run : plan_.run(batch, pulse)) {
      for (const MetricColumn& metric : kMetricColumns) numbers.push_back(metric.get(run.metrics));
      numbers.insert(numbers.end(),
                     {run.free_deviation, static_cast<double>(run.metrics.bytes_total())});
    }
    return numbers;
  }

  std::vector<std::string> columns() const override { return names_of(columns_); }
  std::size_t numbers_per_row() const override { return kMetricColumns.size() + 2; }
  std::size_t newer_columns() const override { return 1; }
  std::uint64_t scenario_of(std::uint64_t row) const override { return plan_[row].scenario; }
  Row row(std::uint64_t number, std::span<const double> numbers) const override {
    const PlannedRun run = plan_[number];
    return row_of(columns_, {scenarios().labels(run.scenario), run, swept_run_from(numbers)});
  }

  SweepResult score(const std::function<RowReader()>& from_the_top, const Budget& budget,
                    const Context& context, Notes notes) const override {
    const Progress progress = context.stage("scenarios scored");
    const auto reader = [&]() -> ResultReader {
      return [next = from_the_top()] { return swept_run_from(next()); };
    };
    const ResultReader ahead = reader();
    const ResultReader behind = reader();
    const ResultReader again = reader();
    SweepResult result{.notes = all_notes(std::move(notes))};
    GrowingSummary summary(*this,
                           {{"notes", result.notes},
                            {"max_deviation", number_or_null(budget.deviation)},
                            {"max_updates", number_or_null(budget.updates)},
                            {"max_bytes", number_or_null(budget.bytes)}},
                           context.folder.get());
    const Columns<FrontPoint> columns = front_columns(scenarios());
    GrowingTable fronts("fronts", names_of(columns), context.folder.get());
    const Columns<FrontPoint> bytes_columns = bytes_front_columns(scenarios());
    GrowingTable bytes_fronts("bytes-fronts", names_of(bytes_columns), context.folder.get());

    std::optional<ScoredBound> bound;
    std::set<std::string> problems;
    for (std::uint64_t index = 0; index < scenarios().size(); ++index) {
      progress(static_cast<double>(index), static_cast<double>(scenarios().size()));
      ScenarioScore score = score_scenario(plan_, index, ahead, behind);
      add_seed_costs(plan_, again, score);
      const std::string problem = scenarios().problem(index);
      if (problems.size() < kMostScenariosShown) problems.insert(problem);
      if (problems.contains(problem))
        result.rivals.push_back({"", only_the_cheapest(score), problem, scenarios().design(index)});
      if (scenarios().experiment().bound) add_bound(index, progress, bound, score);
      for (Json& entry : results_json(scenarios().labels_json(index), score, budget))
        summary.add(std::move(entry));
      const std::vector<std::string> labels = scenarios().labels(index);
      for (const CheckerScore& checker : score.checkers) {
        for (const Tradeoff& run : checker.bytes_front.points())
          bytes_fronts.add(row_of(
              bytes_columns, {labels, checker, kDeviation, run, score.reference.normalised(run)}));
        for (const Measure measure : kMeasures) {
          for (const Tradeoff& run : checker.by[measure].front.points())
            fronts.add(
                row_of(columns, {labels, checker, measure, run, score.reference.normalised(run)}));
        }
      }
      if (index < kMostScenariosShown)
        result.scores.push_back({scenarios().title(index), std::move(score),
                                 scenarios().problem(index), scenarios().design(index)});
    }
    summary.hand_over(result, {{"cheapest", answers_json(find_answers(result.rivals))}});
    bytes_fronts.hand_over(result.tables);
    fronts.hand_over(result.tables);
    return result;
  }

 private:
  using ScoredBound = std::pair<Scenario, CheckerScore>;

  Notes all_notes(Notes notes) const {
    for (std::uint64_t index = 0; scenarios().experiment().bound &&
                                  index < std::min(scenarios().size(), kMostScenariosShown);
         ++index) {
      const std::optional<std::string> caveat = bound_caveat(scenarios()[index]);
      if (caveat && std::ranges::count(notes, *caveat) == 0) notes.push_back(*caveat);
    }
    return notes;
  }

  /// `bound` is the last one, which the next twin may share.
  void add_bound(std::uint64_t index, const Progress& progress, std::optional<ScoredBound>& bound,
                 ScenarioScore& score) const {
    const double seeds = static_cast<double>(plan_.seeds().count);
    const Pulse pulse = pulse_for(
        [&](double done, double /*seeds*/) {
          progress(static_cast<double>(index) + done / seeds,
                   static_cast<double>(scenarios().size()));
        },
        seeds);
    const Scenario scenario = bounded_scenario(scenarios()[index]);
    if (!bound || !(bound->first == scenario))
      bound = {scenario, score_bound(scenario, plan_.seeds(), score.reference, pulse)};
    score.checkers.push_back(bound->second);
  }

  Plan plan_;
  Columns<RunRow> columns_;
};

}  // namespace

std::unique_ptr<SweepJob> make_threshold_job(Experiment experiment) {
  return std::make_unique<ThresholdJob>(std::move(experiment));
}

}  // namespace dronetwin
