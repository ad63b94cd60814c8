#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "studies/estimate.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST(BehavioursExperiment, SumsUpItsOwnRunsAndScenarios) {
  const Sandbox box;
  const Json summary = box.json(
      "dronetwin sweep behaviours --scene scene1 --scene scene4 --behaviour nearest,patrol --seeds "
      "3 --steps 300 --out o");
  ASSERT_EQ(summary["by_behaviour"].size(), 2);
  for (const Json& entry : summary["by_behaviour"]) {
    std::map<std::string, std::array<double, 2>> by_seed;
    for (const CsvRecord& run : box.csv("o/runs.csv")) {
      if (Json(run.at("model.behaviour")) != entry["model.behaviour"] ||
          run.at("checker") != "state" || run.at("threshold") != "100")
        continue;
      by_seed[run.at("seed")][0] += std::stod(run.at("utility_physical")) / 2;
      by_seed[run.at("seed")][1] += std::stod(run.at("calls")) / 2;
    }
    ASSERT_EQ(by_seed.size(), 3);
    for (const auto& [part, key] : {std::pair(0, "utility"), {1, "calls"}}) {
      Estimate mean;
      for (const auto& seed : by_seed) mean.add(seed.second[part]);
      EXPECT_NEAR(entry[key], mean.mean(), 1e-12);
      EXPECT_NEAR(entry[std::string(key) + "_ci95"], mean.ci95().value(), 1e-12);
    }
    ASSERT_EQ(entry["by_updates"]["ranking"].size(), 3);
    for (const Json& placing : entry["by_updates"]["ranking"]) {
      double sum = 0;
      for (const Json& result : summary["results"]) {
        if (result["checker"] == placing["checker"] &&
            result["model.behaviour"] == entry["model.behaviour"])
          sum += result["updates_at_target"].get<double>();
      }
      EXPECT_NEAR(placing["cost"], sum / 2, 1e-9);
    }
  }
  EXPECT_THAT(box.read("o/report.html"), HasSubstr("By behaviour"));
}

// These means are from a prototype of the behaviours, which shares no code with this project.
TEST(BehavioursExperiment, FindsTheUtilitiesAndCallsOfASeparateImplementation) {
  SKIP_WITHOUT_REFERENCE_DATA("drones");
  const Json summary = Sandbox().json(
      "dronetwin sweep behaviours --out o --checker periodic --thresholds 9" + paper_scene_flags());
  constexpr std::array kUtilities{0.433, 0.398, 0.394, 0.438, 0.406, 0.561, 0.398, 0.266};
  constexpr std::array kCalls{1.9, 0.0, 6.9, 1.8, 3.3, 0.0, 0.0, 0.0};
  for (std::size_t i = 0; i < kUtilities.size(); ++i) {
    const Json& entry = summary["by_behaviour"].at(i);
    EXPECT_NEAR(entry["utility"], kUtilities[i], 0.015) << entry["model.behaviour"];
    EXPECT_NEAR(entry["calls"], kCalls[i], 0.1 * kCalls[i]) << entry["model.behaviour"];
  }
}

TEST(Behaviours, AWhatIfTriesThemAndAnAuditFindsAHiddenOne) {
  const Sandbox box;
  const Json answer = box.json("dronetwin whatif scene4 --try behaviour=still,assign --seeds 5");
  EXPECT_EQ(answer["best"]["model.behaviour"], "assign");
  EXPECT_EQ(box.json("dronetwin whatif scene4 --behaviour assign --set model.radio=1 --try "
                     "radio=2,none --seeds 5")["best"]["model.radio"],
            "none");
  const std::string audit =
      "dronetwin audit --scene scene4 --condition none --decisions 100 --replications 20 "
      "--behaviour solo";
  EXPECT_EQ(box.json(audit)["misaligned"], false);
  EXPECT_EQ(box.json(audit + " --set threats.hidden.behaviour=assign")["misaligned"], true);
}

TEST(Behaviours, ASettingThatHasNoEffectGetsANote) {
  const Sandbox box;
  EXPECT_THAT(box.run("dronetwin run --checker memory").err, HasSubstr("never asks for an update"));
  EXPECT_EQ(box.run("dronetwin run --checker memory --behaviour patrol").err, "");
  box.write("own.yaml", "{drones: [{x: 1, y: 1, behaviour: solo}], objects: [{x: 1, y: 1}]}");
  EXPECT_THAT(
      box.run("dronetwin sweep --scene own.yaml --behaviour solo,still --steps 9 --out o").err,
      HasSubstr("has a behaviour of its own"));
}

}  // namespace
}  // namespace dronetwin::test
