#include <gmock/gmock.h>

#include <cmath>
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

TEST(Run, KeepsTheScenesOtherThreatsUnderACondition) {
  const Sandbox box;
  const std::string others =
      " --set threats.loss=0.5 --set threats.delay=2 --set threats.sensor_noise=1 "
      "--set threats.hidden.range=8";
  const Json expected = box.json("dronetwin run scene4 --steps 99 --condition III" + others);
  box.json("dronetwin run scene4 --steps 99 --condition II --out lossy" + others);
  EXPECT_EQ(box.json("dronetwin run lossy/config.yaml --condition III"), expected);
  EXPECT_THAT(box.run("dronetwin run lossy/config.yaml --condition III").out,
              testing::StartsWith("scene4: 10 drones, 20 objects, 99 steps, seed 1\n"
                                  "condition III and other threats"));
  box.json(
      "dronetwin sweep --scene lossy/config.yaml --condition III,none --checker knowledge "
      "--thresholds 5 --seeds 1 --out sweep");
  const std::vector<CsvRecord> rows = box.csv("sweep/runs.csv");
  EXPECT_EQ(std::stod(rows.at(0).at("deviation")), expected["deviation"]);
  EXPECT_EQ(rows.at(1).at("deviation"), "0");
}

TEST(Run, RefusesANameThatIsBothBuiltInAndAFile) {
  const Sandbox box;
  box.run("dronetwin scene convert pair a.yaml; cp a.yaml scene1; cp a.yaml paper; mkdir scene4");
  const Outcome outcome = box.run("dronetwin run scene1");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, testing::HasSubstr("./scene1 for the file, or builtin:scene1"));
  EXPECT_EQ(box.run("dronetwin sweep paper --out out").status, 2);
  const auto updates = [&](const std::string& name) {
    return box.json("dronetwin run " + name)["updates"];
  };
  EXPECT_EQ(updates("./scene1"), updates("pair"));
  EXPECT_EQ(updates("builtin:scene1"), updates(""));
  EXPECT_NE(updates("builtin:scene1"), updates("pair"));
  // Neither a folder nor a name inside a built-in experiment is in doubt.
  box.json("dronetwin run scene4");
  box.json("dronetwin sweep builtin:paper --seeds 1 --steps 5 --out out");
}

TEST(Run, GivesAnotherCheckerItsOwnThreshold) {
  const Sandbox box;
  const Json saved = box.json("dronetwin run scene4 --checker state --threshold 8 --out out");
  EXPECT_EQ(box.json("dronetwin run out/config.yaml --checker state"), saved);
  EXPECT_EQ(box.json("dronetwin run out/config.yaml --checker goal"),
            box.json("dronetwin run scene4 --checker goal"));
}

TEST(Run, GivesTracksTheSameResultInAnyUnit) {
  const Sandbox box;
  const auto updates_in = [&](double unit) {
    std::string table = "id,time,x,y\n";
    for (int time = 0; time < 200; ++time) {
      for (int id = 1; id <= 6; ++id)
        table +=
            fmt::format("{},{},{},{}\n", id, time, unit * (8 * id + 9 * std::sin(id + time / 19.0)),
                        unit * (5 * id + 9 * std::cos(id * time / 60.0)));
    }
    box.write("tracks.csv", table);
    const Json run = box.json("dronetwin run tracks.csv --checker state");
    EXPECT_EQ(box.json("dronetwin run tracks.csv --set 'manager.any=[{checker: state}]'"), run);
    return run["updates"].get<double>();
  };
  const double usual = updates_in(1);
  ASSERT_THAT(usual, testing::AllOf(testing::Gt(10), testing::Lt(150)));
  EXPECT_NEAR(updates_in(100), usual, 0.3 * usual);
  EXPECT_NEAR(updates_in(0.01), usual, 0.3 * usual);
}

}  // namespace
}  // namespace dronetwin::test
