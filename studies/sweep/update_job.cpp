#include <nlohmann/json.hpp>

#include "studies/estimate.hpp"
#include "studies/sweep/growing_summary.hpp"
#include "studies/sweep/job.hpp"
#include "twin/setup.hpp"

namespace dronetwin {
namespace {

/// Rows go by scenario, then seed, then start, then strategy.
class UpdateJob final : public SweepJob {
 public:
  explicit UpdateJob(Experiment experiment)
      : SweepJob(std::move(experiment)),
        study_(scenarios().experiment().update_study.value()),
        starts_(study_.start_ticks()),
        columns_(scenarios().label_columns<Trial>()) {
    columns_.insert(
        columns_.end(),
        {{"seed", [this](const Trial& trial) { return seed_of(trial.row); }},
         {"start", [this](const Trial& trial) { return start_of(trial.row); }},
         {"update",
          [](const Trial& trial) { return kUpdateStrategyNames[trial.row % kStrategyCount]; }},
         {"deviation", [](const Trial& trial) { return trial.deviation; }},
         {"update_after", [this](const Trial& trial) { return update_after(trial.row); }}});
  }

  std::uint64_t size() const override { return scenarios().size() * seeds().count * per_seed(); }

  std::size_t numbers_per_row() const override { return 2; }
  std::uint64_t batch_length(std::uint64_t first, std::size_t /*workers*/) const override {
    return std::min<std::uint64_t>(per_seed() - first % per_seed(), 3000);
  }

  std::vector<std::string> columns() const override { return names_of(columns_); }

  Row row(std::uint64_t number, std::span<const double> numbers) const override {
    return row_of(columns_, {scenarios().labels(scenario_of(number)), number, numbers.front()});
  }

  RowNumbers work(Batch batch, const Pulse& pulse) const override {
    UpdateTrials trials = trials_of(scenario_of(batch.first), seed_of(batch.first), pulse);
    std::array<double, kStrategyCount> deviations{};
    RowNumbers numbers;
    for (std::uint64_t row = batch.first; row < batch.end(); ++row) {
      if (row == batch.first || row % kStrategyCount == 0) deviations = trials.from(start_of(row));
      numbers.insert(numbers.end(),
                     {deviations[row % kStrategyCount], static_cast<double>(update_after(row))});
      pulse(1);
    }
    return numbers;
  }

  SweepResult score(const std::function<RowReader()>& from_the_top, const Budget& /*budget*/,
                    const Context& context, Notes notes) const override {
    const Progress progress = context.stage("scenarios scored");
    const RowReader reader = from_the_top();
    for (std::uint64_t index = 0; index < scenarios().size(); ++index) {
      if (channel_of(scenarios()[index]).is_instant()) continue;
      notes.emplace_back(
          "a trial's update crosses the link, and is scored even if it is late or never arrives, "
          "which makes the strategies look alike");
      break;
    }
    SweepResult result{.notes = std::move(notes)};
    GrowingSummary summary(*this, {{"notes", result.notes}}, context.folder.get());
    for (std::uint64_t index = 0; index < scenarios().size(); ++index) {
      progress(static_cast<double>(index), static_cast<double>(scenarios().size()));
      const StrategyScores scores = score_strategies(reader);
      for (std::size_t i = 0; i < kStrategyCount; ++i)
        summary.add(result_json(index, i, scores[i]));
      if (index < kMostScenariosShown)
        result.strategies.push_back({scenarios().title(index), scores});
    }
    summary.hand_over(result);

    constexpr std::size_t kMostExampleTicks = 2000;
    trials_of(result.strategies.size() - 1, seeds()[0], pulse_for(progress, 1))
        .from(study_.example_start, [&](UpdateStrategy strategy, const Tick& tick) {
          std::vector<Tick>& ticks = result.example[static_cast<std::size_t>(strategy)];
          if (ticks.size() < kMostExampleTicks) ticks.push_back(tick);
        });
    return result;
  }

 private:
  struct Trial {
    std::vector<std::string> labels;
    std::uint64_t row;
    double deviation;
  };

  const SeedAxis& seeds() const { return scenarios().experiment().seeds; }
  std::uint64_t per_seed() const { return starts_.size() * kStrategyCount; }
  std::uint64_t scenario_of(std::uint64_t row) const { return row / per_seed() / seeds().count; }
  std::uint64_t seed_of(std::uint64_t row) const {
    return seeds()[row / per_seed() % seeds().count];
  }
  Time start_of(std::uint64_t row) const {
    return starts_[as_size(row % per_seed() / kStrategyCount)];
  }

  Time update_after(std::uint64_t row) const { return start_of(row) + study_.apart; }
  UpdateTrials trials_of(std::uint64_t index, std::uint64_t seed, const Pulse& pulse) const {
    Scenario scenario = scenarios()[index];
    scenario.seed = seed;
    return {study_, scenario, pulse};
  }

  StrategyScores score_strategies(const RowReader& reader) const {
    StrategyScores scores;
    std::array<PairedDifference, kStrategyCount> above_all;
    for (std::uint64_t seed = 0; seed < seeds().count; ++seed) {
      std::array<Estimate, kStrategyCount> of_seed;
      for (std::uint64_t row = 0; row < per_seed(); ++row) {
        const double deviation = reader().front();
        of_seed[row % kStrategyCount].add(deviation);
        scores[row % kStrategyCount].trials.add(deviation);
      }
      for (std::size_t i = 0; i < kStrategyCount; ++i) {
        scores[i].seeds.add(of_seed[i].mean());
        above_all[i].add(of_seed[i].mean(), of_seed[0].mean());
      }
    }
    for (std::uint64_t seed = 0; seed < seeds().count; ++seed) scores[0].above_all.add(0);
    for (std::size_t i = 1; i < kStrategyCount; ++i) scores[i].above_all = above_all[i].estimate();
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

  UpdateStudy study_;
  std::vector<Time> starts_;
  Columns<Trial> columns_;
};

}  // namespace

std::unique_ptr<SweepJob> make_update_job(Experiment experiment) {
  return std::make_unique<UpdateJob>(std::move(experiment));
}

}  // namespace dronetwin
