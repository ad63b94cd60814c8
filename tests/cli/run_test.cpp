#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "support/expect.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;
using testing::Key;

TEST(RunCommand, WritesAFolderThatAgreesWithItsSummaryAndRepeatsTheRun) {
  const Sandbox box;
  const Json summary = box.json(
      "dronetwin run scene4 --condition II --checker state --threshold 12 --steps 200 --out out");
  EXPECT_THAT(box.files("out"), testing::ElementsAre(Key("config.yaml"), Key("digital.csv"),
                                                     Key("pheromones.graphml"), Key("physical.csv"),
                                                     Key("report.html"), Key("run.svg"),
                                                     Key("steps.csv"), Key("summary.json")));
  EXPECT_EQ(Json::parse(box.read("out/summary.json")), summary);
  int updates = 0;
  double gap = 0;
  for (const CsvRecord& row : box.csv("out/steps.csv")) {
    EXPECT_EQ(row.at("updated") == "1", std::stod(row.at("distance")) > 12);
    updates += std::stoi(row.at("updated"));
    gap += std::abs(std::stod(row.at("utility_physical")) - std::stod(row.at("utility_digital")));
  }
  EXPECT_EQ(summary["updates"], updates);
  EXPECT_NEAR(summary["forecast_deviation"].get<double>(), gap / 200, 1e-12);
  box.json("dronetwin run out/config.yaml --out again");
  EXPECT_EQ(box.read("again/digital.csv"), box.read("out/digital.csv"));
}

TEST(RunCommand, ContinuesASavedWorld) {
  const Sandbox box;
  box.json("dronetwin run scene2 --steps 100 --save-state whole.yaml");
  box.json("dronetwin run scene2 --steps 50 --save-state half.yaml");
  box.json("dronetwin run half.yaml --save-state halves.yaml");
  const auto entities = [&](const char* file) {
    return box.read(file).substr(box.read(file).find("drones:"));
  };
  EXPECT_EQ(entities("halves.yaml"), entities("whole.yaml"));
}

TEST(RunCommand, SavesTheChangesThatAreStillToCome) {
  const Sandbox box;
  box.run(
      "dronetwin scene convert scene4 s.yaml; echo 'changes: [{after: 10, set: {model.k: 1}}, "
      "{after: 50, set: {model.range: 4}}]' >> s.yaml");
  box.json("dronetwin run s.yaml --condition none --steps 80 --out whole");
  box.json("dronetwin run s.yaml --condition none --steps 30 --save-state saved.yaml");
  box.json("dronetwin run saved.yaml --steps 50 --out rest");
  EXPECT_THAT(box.read("saved.yaml"), testing::HasSubstr("after: 20"));
  EXPECT_EQ(box.csv("rest/physical.csv").back(), box.csv("whole/physical.csv").back());
}

TEST(RunCommand, WritesTheBandWhoseCoverageItReports) {
  const Sandbox box;
  const Json summary =
      box.json("dronetwin run walkers --condition III --twin ensemble --steps 200 --out out");
  int held = 0;
  for (const CsvRecord& tick : box.csv("out/steps.csv")) {
    const double utility = std::stod(tick.at("utility_physical"));
    if (std::stod(tick.at("band_low")) <= utility && utility <= std::stod(tick.at("band_high")))
      ++held;
  }
  EXPECT_LT(held, 200);
  EXPECT_DOUBLE_EQ(summary["band_coverage"].get<double>(), held / 200.0);
}

TEST(RunCommand, AppliesSetAfterTheCondition) {
  const Json threats = Sandbox().json(
      "dronetwin run --set threats.heading_bias=1 --condition II")["settings"]["threats"];
  EXPECT_EQ(threats["heading_bias"], 1);
  EXPECT_EQ(threats["position_error"], 5);
}

TEST(RunCommand, RefusesBadUsageInOneLineAndTouchesNothing) {
  const Sandbox box;
  for (const auto& [flags, message] :
       std::map<std::string, std::string>{{"--treshold 5", "did you mean \"--threshold\""},
                                          {"--checker stat", "did you mean \"state\""},
                                          {"--threshold nan", "--threshold: found \"nan\""},
                                          {"--steps 0", "from 1 to"},
                                          {"scene7", "unknown scene"},
                                          {"missing.yaml", "missing.yaml"},
                                          {".", "folder"},
                                          {"--set k", "KEY=VALUE"},
                                          {"scene1 scene2", "extra argument"}}) {
    expect_refusal(box.run("dronetwin run --out out " + flags), message);
    EXPECT_FALSE(box.has("out"));
  }
}

TEST(RunCommand, KeepsOtherResultsUnlessForced) {
  const Sandbox box;
  box.json("dronetwin run --out out");
  const auto before = box.files("out");
  EXPECT_EQ(box.run("dronetwin run --out out").status, 0);
  EXPECT_EQ(box.run("dronetwin run --seed 2 --out out").status, 2);
  EXPECT_EQ(box.run(under_file_limit(20) + "dronetwin run --seed 2 --out out --force").status, 1);
  EXPECT_TRUE(box.files("out") == before);
  EXPECT_EQ(box.json("dronetwin run --seed 2 --out out --force")["settings"]["run"]["seed"], 2);
}

TEST(RunCommand, LeavesNothingBehindWhenInterrupted) {
  const Sandbox box;
  const pid_t process = box.start("dronetwin run --steps 1000000000 --out out");
  wait_until([&] { return box.has("out"); });
  kill(process, SIGINT);
  EXPECT_EQ(box.finish(process).status, 130);
  EXPECT_FALSE(box.has("out"));
}

TEST(SceneCommand, ListsGeneratesChecksAndConverts) {
  const Sandbox box;
  EXPECT_THAT(box.run("dronetwin scene list").out,
              testing::AllOf(HasSubstr("pair"), HasSubstr("swarm")));
  box.json("dronetwin scene generate --drones 7 --objects 9 --size 30 'né w.yaml'");
  EXPECT_EQ(box.json("dronetwin scene check 'né w.yaml'")["objects"], 9);
  box.json("dronetwin scene convert 'né w.yaml' copy.yaml");
  EXPECT_EQ(box.read("copy.yaml"), box.read("né w.yaml"));
  EXPECT_THAT(box.run("dronetwin scene generate --drones 4097 --objects 1 x.yaml").err,
              HasSubstr("4,096"));
}

}  // namespace
}  // namespace dronetwin::test
