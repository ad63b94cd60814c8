#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files/csv_row.hpp"
#include "io/run/summary.hpp"
#include "io/sweep/job.hpp"
#include "io/sweep/report.hpp"
#include "io/sweep/results.hpp"
#include "io/sweep/rows_file.hpp"
#include "io/sweep/summary_file.hpp"
#include "studies/sweep/bound.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kResultNumbers = 8;

RunResult result_from(const std::vector<double>& cells) {
  const auto whole = [&](std::size_t i) { return static_cast<std::uint64_t>(cells[i]); };
  return {{whole(0), cells[1], cells[2], cells[3], cells[4], whole(5), whole(6)}, cells[7]};
}

class ThresholdJob final : public SweepJob {
 public:
  explicit ThresholdJob(Experiment experiment)
      : SweepJob(std::move(experiment)),
        plan_(scenarios().set(), scenarios().experiment().checkers,
              scenarios().experiment().seeds) {
    check_run_count(static_cast<double>(plan_.size()));
  }

  std::uint64_t size() const override { return plan_.size(); }
  std::size_t numbers_per_row() const override { return kResultNumbers; }
  std::uint64_t batch_length(std::uint64_t first, std::size_t workers) const override {
    return plan_.batch_length(first, workers);
  }

  std::string header() const override {
    CsvRow row = row_around(scenarios().label_names(), "checker", "threshold", "seed");
    const Json metrics = metrics_json({});
    for (const auto& metric : metrics.items()) row << metric.key();
    return (row << "seed_free_deviation").take();
  }

  std::string row_start(std::uint64_t row) const override {
    return start_of(row, scenarios().labels(plan_[row].scenario)).so_far();
  }

  std::string rows(Batch batch, const Pulse& pulse) const override {
    const std::vector<std::string> labels = scenarios().labels(plan_[batch.first].scenario);
    std::string lines;
    std::uint64_t number = batch.first;
    for (const auto& [metrics, free_deviation] : plan_.run(batch, pulse)) {
      CsvRow row = start_of(number++, labels);
      row << metrics.updates << metrics.deviation << metrics.forecast_deviation
          << metrics.utility_physical << metrics.utility_digital << metrics.bytes_compared
          << metrics.bytes_sent << free_deviation;
      lines += row.take();
    }
    return lines;
  }

  SweepDigest report(const Budget& budget, const Progress& progress,
                     OutputFolder& folder) const override {
    RowReader ahead(folder.path() / kRowsFile);
    RowReader behind(folder.path() / kRowsFile);
    SummaryFile summary(folder, scenarios().experiment(), size(),
                        {{"max_deviation", number_or_null(budget.deviation)},
                         {"max_updates", number_or_null(budget.updates)}});
    OutputFile& fronts = folder.add("fronts.csv");
    fronts.write(fronts_header(scenarios().label_names()));
    std::vector<TitledScore> shown;
    std::optional<std::pair<Scenario, CheckerScore>>
        bound;  // the last one, which the next twin may share
    for (std::uint64_t index = 0; index < scenarios().size(); ++index) {
      progress(static_cast<double>(index), static_cast<double>(scenarios().size()));
      ScenarioScore score = score_scenario(
          plan_, index, [&] { return result_from(ahead.next(kResultNumbers)); },
          [&] { return result_from(behind.next(kResultNumbers)); });
      if (scenarios().experiment().bound) {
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
      for (const Json& result : results_json(scenarios().labels_json(index), score, budget))
        summary.add(result);
      fronts.write(fronts_rows(scenarios().labels(index), score));
      if (index < kMostScenariosShown)
        shown.push_back({scenarios().title(index), std::move(score)});
    }
    summary.close();
    write_sweep_report(*this, shown, budget, folder);
    return sweep_digest(shown, budget);
  }

 private:
  /// The swept keys stand after the cells that every sweep has.
  template <class... Cell>
  static CsvRow row_around(const std::vector<std::string>& labels, const Cell&... between) {
    CsvRow row;
    row << std::span(labels).first(Scenarios::kFixedLabels);
    (row << ... << between) << std::span(labels).subspan(Scenarios::kFixedLabels);
    return row;
  }

  CsvRow start_of(std::uint64_t row, const std::vector<std::string>& labels) const {
    const PlannedRun run = plan_[row];
    return row_around(labels, run.rule.checker->name, run.rule.limit(), run.seed);
  }

  Plan plan_;
};

}  // namespace

std::unique_ptr<SweepJob> make_threshold_job(Experiment experiment) {
  return std::make_unique<ThresholdJob>(std::move(experiment));
}

}  // namespace dronetwin
