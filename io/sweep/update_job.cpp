#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/chart/bars.hpp"
#include "io/chart/page.hpp"
#include "io/files/csv_row.hpp"
#include "io/sweep/job.hpp"
#include "io/sweep/report.hpp"
#include "io/sweep/rows_file.hpp"
#include "io/sweep/summary_file.hpp"
#include "io/text/estimates.hpp"

namespace dronetwin {
namespace {

/// Trials of one seed share a physical run, so the intervals are over the seeds' means.
struct StrategyScore {
  Estimate trials;
  Estimate seeds;
  Estimate above_all;
};
using StrategyScores = std::array<StrategyScore, kStrategyCount>;

/// Rows go by scenario, then seed, then start, then strategy.
class UpdateJob final : public SweepJob {
 public:
  explicit UpdateJob(Experiment experiment)
      : SweepJob(std::move(experiment)),
        study_(scenarios().experiment().update_study.value()),
        starts_(study_.start_ticks()) {}

  std::uint64_t size() const override { return scenarios().size() * seeds().count * per_seed(); }
  std::size_t numbers_per_row() const override { return 1; }
  std::uint64_t batch_length(std::uint64_t first, std::size_t /*workers*/) const override {
    return std::min<std::uint64_t>(per_seed() - first % per_seed(), 3000);
  }

  std::string header() const override {
    CsvRow row;
    row << scenarios().label_names() << "seed"
        << "start"
        << "update"
        << "deviation";
    return row.take();
  }

  std::string row_start(std::uint64_t row) const override {
    CsvRow cells;
    cells << scenarios().labels(scenario_of(row)) << seed_of(row) << start_of(row)
          << kUpdateStrategyNames[row % kStrategyCount];
    return cells.so_far();
  }

  std::string rows(Batch batch, const Pulse& pulse) const override {
    UpdateTrials trials = trials_of(scenario_of(batch.first), seed_of(batch.first), pulse);
    std::array<double, kStrategyCount> deviations{};
    std::string lines;
    for (std::uint64_t row = batch.first; row < batch.end(); ++row) {
      if (row == batch.first || row % kStrategyCount == 0) deviations = trials.from(start_of(row));
      lines += row_start(row) + exact(deviations[row % kStrategyCount]) + '\n';
      pulse(1);
    }
    return lines;
  }

  SweepDigest report(const Budget& /*budget*/, const Progress& progress,
                     OutputFolder& folder) const override {
    RowReader reader(folder.path() / kRowsFile);
    SummaryFile summary(folder, scenarios().experiment(), size(), Json::object());
    TableRows table{{"scenario", "update", "deviation", "above all"}};
    std::vector<std::string> titles;
    std::array<BarSeries, kStrategyCount> bars;
    for (std::uint64_t index = 0; index < scenarios().size(); ++index) {
      progress(static_cast<double>(index), static_cast<double>(scenarios().size()));
      const StrategyScores scores = score(reader);
      for (std::size_t i = 0; i < kStrategyCount; ++i)
        summary.add(result_json(index, i, scores[i]));
      if (index >= kMostScenariosShown) continue;
      titles.push_back(scenarios().title(index));
      for (std::size_t i = 0; i < kStrategyCount; ++i) {
        const auto& [trials, seeds, above_all] = scores[i];
        bars[i].name = kUpdateStrategyNames[i];
        bars[i].values.push_back(seeds.mean());
        bars[i].margins.push_back(seeds.ci95().value_or(0));
        table.push_back({i == 0 ? titles.back() : "", bars[i].name, with_margin(seeds),
                         i == 0 ? "" : marked_difference(above_all)});
      }
    }
    summary.close();

    const std::string caption = fmt::format(
        "Mean deviation in the {} after one update. Intervals are 95%, over the seeds; * where one "
        "excludes 0.",
        counted(study_.scored, "step"));
    Page page(scenarios().experiment().name + ": should an update carry the pheromones?");
    page.paragraph(fmt::format(
        "{}. From each of {} the twin drifts for {}, and is then updated with all the pheromones, "
        "keeping its own, or with them cleared.",
        describe(*this), counted(study_.starts, "random start"), counted(study_.apart, "step")));
    page.paragraph(caption);
    page.table(table);
    page.figure("strategies.svg",
                {.title = "Deviation after one update",
                 .charts = {grouped_bars(titles, bars, {.label = "mean deviation", .low = 0})},
                 .chart_size = size_for_bars(titles.size(), kStrategyCount)});
    page.figure("example.svg", example(titles.size() - 1, pulse_for(progress, 1)));
    page.write(folder);
    return {{{caption, table}}};
  }

 private:
  const SeedAxis& seeds() const { return scenarios().experiment().seeds; }
  std::uint64_t per_seed() const { return starts_.size() * kStrategyCount; }
  std::uint64_t scenario_of(std::uint64_t row) const { return row / per_seed() / seeds().count; }
  std::uint64_t seed_of(std::uint64_t row) const {
    return seeds()[row / per_seed() % seeds().count];
  }
  Time start_of(std::uint64_t row) const { return starts_[row % per_seed() / kStrategyCount]; }

  UpdateTrials trials_of(std::uint64_t index, std::uint64_t seed, const Pulse& pulse) const {
    Scenario scenario = scenarios()[index];
    scenario.seed = seed;
    return {study_, scenario, pulse};
  }

  StrategyScores score(RowReader& reader) const {
    StrategyScores scores;
    for (std::uint64_t seed = 0; seed < seeds().count; ++seed) {
      std::array<Estimate, kStrategyCount> of_seed;
      for (std::uint64_t row = 0; row < per_seed(); ++row) {
        const double deviation = reader.next(1).front();
        of_seed[row % kStrategyCount].add(deviation);
        scores[row % kStrategyCount].trials.add(deviation);
      }
      for (std::size_t i = 0; i < kStrategyCount; ++i) {
        scores[i].seeds.add(of_seed[i].mean());
        scores[i].above_all.add(of_seed[i].mean() - of_seed[0].mean());
      }
    }
    return scores;
  }

  Json result_json(std::uint64_t index, std::size_t strategy, const StrategyScore& score) const {
    Json result = scenarios().labels_json(index);
    result.update({{"update", kUpdateStrategyNames[strategy]},
                   {"deviation", score.seeds.mean()},
                   {"deviation_ci95", number_or_null(score.seeds.ci95())},
                   {"deviation_sd", score.trials.standard_deviation()},
                   {"above_all", score.above_all.mean()},
                   {"above_all_ci95", number_or_null(score.above_all.ci95())}});
    return result;
  }

  Figure example(std::uint64_t index, const Pulse& pulse) const {
    constexpr std::size_t kMostPoints = 2000;
    Figure figure{
        .title = fmt::format("One trial: {}, seed {}", scenarios().title(index), seeds()[0]),
        .columns = kStrategyCount,
        .chart_size = {370, 240}};
    for (const std::string_view name : kUpdateStrategyNames) {
      figure.charts.push_back({.title = fmt::format("update: {}", name),
                               .x = {.label = "time", .whole = true},
                               .y = {.label = "utility", .low = 0, .high = 1},
                               .series = {{.name = "physical", .ink = kPhysicalInk},
                                          {.name = "twin", .ink = kDigitalInk, .dashed = true}}});
    }
    trials_of(index, seeds()[0], pulse)
        .from(study_.example_start, [&](UpdateStrategy strategy, const Tick& tick) {
          std::vector<Series>& series = figure.charts[static_cast<std::size_t>(strategy)].series;
          if (series[0].points.size() == kMostPoints) return;
          series[0].points.push_back({static_cast<double>(tick.time), tick.utility_physical});
          series[1].points.push_back({static_cast<double>(tick.time), tick.utility_digital});
        });
    return figure;
  }

  UpdateStudy study_;
  std::vector<Time> starts_;
};

}  // namespace

std::unique_ptr<SweepJob> make_update_job(Experiment experiment) {
  return std::make_unique<UpdateJob>(std::move(experiment));
}

}  // namespace dronetwin
