#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "support/sandbox.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin::test {
namespace {

TEST(Ahead, IsWhatAForkOfAnyTwinGoesOnToPredict) {
  for (const char* name : {"scene4", "walkers"}) {
    for (const char* twin : {"replica", "learning", "ensemble", "hold"}) {
      const Scenario scenario =
          scene(name, {"threats=III", "run={measure: ahead, horizon: 4, steps: 60}",
                       fmt::format("manager={{twin: {}, members: 5, checker: regret}}", twin),
                       "changes=[{after: 20, update: true}, {after: 33, set: {model.range: 7}}]"});
      Lockstep worlds(scenario);
      std::vector<double> real;
      std::vector<double> predicted;
      while (worlds.ticks() < scenario.steps) {
        real.push_back(worlds.tick().utility_physical);
        Twin fork = worlds.twin();
        for (int tick = 0; tick < 4; ++tick) fork.step(worlds.told_world());
        predicted.push_back(fork.forecast().utility);
      }
      double sum = 0;
      for (std::size_t tick = 0; tick < 56; ++tick)
        sum += std::abs(real[tick + 4] - predicted[tick]);
      EXPECT_NEAR(worlds.metrics().error.value(), sum / 56, 1e-10) << name << " " << twin;
      EXPECT_GT(sum, 0);
    }
  }
}

TEST(AMeasure, ChangesNoOtherFigure) {
  for (const char* twin : {"manager.twin=replica", "manager.twin=ensemble"}) {
    const Metrics usual = run_scenario(scene("scene1", {twin, "run.steps=150"}));
    for (const Measure* measure : measures()) {
      Metrics other =
          run_scenario(scene("scene1", {twin, "run.steps=150", "run.measure=" + measure->name}));
      other.error = usual.error;
      other.persistence_error.reset();
      EXPECT_EQ(other, usual) << measure->name;
    }
  }
}

TEST(ATwinThatHolds, KeepsTheLastUpdateAndSoIsTheBaselineWhenAlwaysUpdated) {
  Lockstep idle(scene("scene4", {"manager={twin: hold, checker: none}"}));
  const State first = idle.digital();
  idle.run_until(30);
  State later = idle.digital();
  EXPECT_EQ(std::exchange(later.time, first.time), first.time + 30);
  EXPECT_TRUE(later == first);

  for (const char* measure : {"run.measure=forecast", "run.measure=ahead"}) {
    const Metrics metrics = run_scenario(
        scene("scene4", {"manager={twin: hold, checker: periodic, threshold: 0}", measure}));
    EXPECT_GT(metrics.error, 0);
    EXPECT_EQ(metrics.error, metrics.persistence_error);
  }
}

TEST(StepsTable, ReproducesTheDeviationAndTheErrorUnderLossAndDelay) {
  const Sandbox box;
  const Json summary = box.json(
      "dronetwin run scene4 --set threats.loss=0.3 --set threats.delay=2 --measure ahead --horizon "
      "3 --steps 200 --set 'changes=[{after: 9, update: true}]' --out out");
  const std::vector<CsvRecord> rows = box.csv("out/steps.csv");
  const auto cell = [&](std::size_t row, const char* column) {
    return std::stod(rows[row].at(column));
  };
  double gap = 0;
  double ahead = 0;
  double lost = 0;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    gap += std::abs(cell(row, "utility_physical") - cell(row, "utility_updated"));
    lost += cell(row, "lost");
    if (row >= 3) ahead += std::abs(cell(row, "utility_physical") - cell(row - 3, "utility_ahead"));
    if (row >= 2) {
      EXPECT_EQ(cell(row, "arrived") > 0,
                cell(row - 2, "updated") > 0 && cell(row - 2, "lost") == 0);
    }
  }
  EXPECT_NEAR(gap / 200, summary["deviation"].get<double>(), 1e-12);
  EXPECT_NEAR(ahead / 197, summary["error"].get<double>(), 1e-12);
  EXPECT_GT(lost, 5);
}

}  // namespace
}  // namespace dronetwin::test
