#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <set>

#include "support/expect.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST(TargetFlags, ARunShowsItsThresholdAndSaysWhetherItMetItsTarget) {
  const Sandbox box;
  const Json summary = box.json("dronetwin run scene4 --target-deviation 0.02 --steps 300 --out o");
  std::set<std::string> thresholds;
  for (const CsvRecord& step : box.csv("o/steps.csv")) thresholds.insert(step.at("threshold"));
  EXPECT_GT(thresholds.size(), 200);
  EXPECT_EQ(std::stod(box.csv("o/steps.csv").back().at("threshold")),
            summary["tuning"]["threshold"]);
  EXPECT_EQ(summary["target_met"], true);
  EXPECT_EQ(box.json("dronetwin run o/config.yaml")["tuning"], summary["tuning"]);

  const Json lossy =
      box.json("dronetwin run scene4 --target-deviation 0.03 --set threats.loss=0.3");
  EXPECT_NEAR(lossy["deviation"], 0.03, 0.005);
  EXPECT_EQ(lossy["target_met"], lossy["deviation"].get<double>() * 1000 <= 0.03 * 1020);
  EXPECT_THAT(lossy["notes"].dump(), HasSubstr("cannot promise"));
  const Json ended = box.json(
      "dronetwin run --steps 20 --target-deviation 0.05 --set "
      "'changes=[{after: 5, set: {threats.loss: 0.1, manager.target_deviation: none}}]'");
  EXPECT_THAT(ended.dump(), testing::Not(HasSubstr("cannot promise")));
  const Outcome late = box.run(
      "dronetwin run scene4 --condition III --target-deviation 0.005 --set threats.delay=9");
  EXPECT_THAT(late.out, HasSubstr("The target deviation of 0.005 was missed"));
  EXPECT_EQ(box.run("dronetwin run --target-deviation 0.02 --target-rate 0.1").status, 2);
}

TEST(TargetFlags, ASweepRunsThemBesideTheThresholdsAsSingleRunsWould) {
  const Sandbox box;
  const std::string settings = " --checker regret --steps 200 --set threats.delay=6";
  const std::string sweep =
      "dronetwin sweep --scene scene4 --seeds 1 --thresholds 0.3,1 --target-deviation 0.001,0.1 "
      "--target-rate 0.05:0.1:2 --out o" +
      settings;
  const Json summary = box.json(sweep);
  ASSERT_EQ(summary["results"].size(), 3);
  const std::vector<CsvRecord> runs = box.csv("o/runs.csv");
  ASSERT_EQ(runs.size(), 6);
  for (const CsvRecord& run : std::span(runs).subspan(2)) {
    const std::string kind = run.at("checker").substr(std::string("regret tuned to ").size());
    const Json alone = box.json(std::string("dronetwin run scene4 --target-")
                                    .append(kind)
                                    .append(" ")
                                    .append(run.at("threshold"))
                                    .append(settings));
    EXPECT_EQ(std::stod(run.at("deviation")), alone["deviation"]);
    EXPECT_EQ(std::stod(run.at("bytes_total")), alone["bytes_total"]);
    EXPECT_EQ(run.at("target_met") == "1", alone["target_met"]);
  }
  EXPECT_EQ(runs[2].at("target_met") + runs[3].at("target_met"), "01");
  EXPECT_THAT(summary["notes"].dump(), HasSubstr("1 run missed the target"));
  EXPECT_THAT(box.read("o/fronts-deviation.svg"), HasSubstr("regret tuned to rate"));

  const auto files = box.files("o");
  expect_resumes(box, "o", 4);
  EXPECT_EQ(box.read("o/runs.csv"), files.at("runs.csv"));
  EXPECT_EQ(box.json("dronetwin fronts o/runs.csv")["results"].size(), 3);
  EXPECT_THAT(box.run(sweep + " --manager per-drone --force").err, HasSubstr("--manager central"));
}

}  // namespace
}  // namespace dronetwin::test
