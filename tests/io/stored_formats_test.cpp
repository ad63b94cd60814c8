// tests/formats/N holds files as users stored them under format N. They must open for ever, so they
// are never written again: a new format gets a new folder.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "gui/model/lesson.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/model_file.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

class Format1 : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_path("tests/formats/1"), box / "",
                          std::filesystem::copy_options::recursive);
  }

  /// Columns may be added, but each stored cell must come out again.
  void expect_same_cells(const std::string& file, const std::vector<CsvRecord>& stored) const {
    const std::vector<CsvRecord> now = box.csv(file);
    ASSERT_EQ(now.size(), stored.size()) << file;
    for (std::size_t row = 0; row < stored.size(); ++row)
      EXPECT_THAT(now[row], testing::IsSupersetOf(stored[row])) << file;
  }

  Sandbox box;
};

TEST_F(Format1, ASavedWorldOpensWhole) {
  const Scenario saved = scene((box / "scene.yaml").string());
  EXPECT_EQ(std::tuple(saved.scene.name, saved.scene.time, saved.scene.drones.at(2).range,
                       saved.manager.rules.size(), saved.changes.size()),
            std::tuple("Café <1>", 21, 7, 2, 3));
  EXPECT_TRUE(saved.scene.objects.at(0).velocity && !saved.scene.pheromones.empty() &&
              !saved.scene.messages.empty());
  const Scene xml = scene((box / "xml.xml").string()).scene;
  EXPECT_EQ(xml.messages, (std::vector<SceneMessage>{{1, 0, 2, 6}}));
  EXPECT_EQ(xml.pheromones, (std::vector<SceneLink>{{0, 1, 1.5}}));
}

TEST_F(Format1, ARunFolderIsRecognisedAndRepeats) {
  const Json stored = Json::parse(box.read("run/summary.json"));
  const std::vector<CsvRecord> steps = box.csv("run/steps.csv");
  EXPECT_EQ(box.json("dronetwin fidelity run")["physical_rows"], 20);
  box.run("echo '# as if an earlier version had written it' >> run/config.yaml");
  const Json summary = box.json("dronetwin run run/config.yaml --out run");
  for (const char* key : {"updates", "deviation", "forecast_deviation", "utility_physical",
                          "utility_digital", "bytes_compared", "bytes_sent"})
    EXPECT_EQ(summary[key], stored[key]) << key;
  expect_same_cells("run/steps.csv", steps);
}

TEST_F(Format1, ASweepFolderResumes) {
  const std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  const std::vector<CsvRecord> fronts = box.csv("sweep/fronts.csv");
  box.run("sed -i '12,$d' sweep/runs.csv");
  EXPECT_THAT(box.run("dronetwin sweep sweep/experiment.yaml --out sweep").out,
              testing::HasSubstr("10 were done before"));
  expect_same_cells("sweep/runs.csv", runs);
  expect_same_cells("sweep/fronts.csv", fronts);
}

TEST_F(Format1, RowsThatWereCorrectedSinceAreDoneAgainWithANote) {
  const std::string command =
      "dronetwin sweep --update keep --set threats.delay=0,3 --checker state --thresholds 2,4 "
      "--seeds 1 --steps 99 --out late";
  box.json(command);
  const std::string right = box.read("late/runs.csv");
  // As 1.0.0 wrote it: without the last column, and with a wrong count in the last row.
  box.run("sed -i -E 's/,[^,]*$//; $s/(,keep,3,)[0-9]+/\\1777/' late/runs.csv");
  ASSERT_THAT(box.read("late/runs.csv"), testing::HasSubstr(",777,"));
  const Outcome outcome = box.run(command);
  EXPECT_THAT(outcome.out, testing::HasSubstr("2 were done before"));
  EXPECT_THAT(outcome.err, testing::HasSubstr("have since been corrected"));
  EXPECT_EQ(box.read("late/runs.csv"), right);
}

TEST_F(Format1, ALessonAModelAndAPolicyOpen) {
  EXPECT_EQ(load_lesson(Field((box / "lesson.yaml").string(), {})).trial.claims.at(0).high, 20);
  EXPECT_EQ(ModelFile(read_source(box / "model.yaml")).model.unknowns.at(1).name, "door.shut");
  EXPECT_EQ(read_policy(read_source(box / "policy.yaml"), 1).unknowns(), 1);
}

TEST(Format2, ASceneWithTracksOpensWhole) {
  const Scenario stored = scene(source_path("tests/formats/2/tracks-scene.yaml").string());
  EXPECT_EQ(stored.scene.tracks->tracks().size(), 2);
  EXPECT_EQ(stored.scene.tracks->fix_count(), 6);
  const Sandbox box;
  box.json("dronetwin scene import '" + source_path("tests/formats/2/tracks.csv").string() +
           "' again.yaml --drones 3");
  EXPECT_TRUE(scene((box / "again.yaml").string()) == stored);
}

}  // namespace
}  // namespace dronetwin::test
