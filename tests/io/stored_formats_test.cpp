// tests/formats/N holds files as users stored them under format N. They must open for ever, so they
// are never written again: a new format gets a new folder.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "gui/model/lesson.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/run/metrics.hpp"
#include "studies/sweep/study.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

template <int Number>
class StoredFormat : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::copy(source_path("tests/formats") / std::to_string(Number), box / "",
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
using Format1 = StoredFormat<1>;
using Format2 = StoredFormat<2>;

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
  Json stored = Json::parse(box.read("run/summary.json"));
  // Its twin learns, and is now also charged for the actions and sightings that it reads.
  ASSERT_EQ(stored["bytes_sent"], 608);
  stored["bytes_sent"] = 736;
  const std::vector<CsvRecord> steps = box.csv("run/steps.csv");
  EXPECT_EQ(box.json("dronetwin fidelity run")["physical_rows"], 20);
  box.run("echo '# as if an earlier version had written it' >> run/config.yaml; : > run/steps.csv");
  const Json summary = box.json("dronetwin run run/config.yaml --out run");
  for (const MetricColumn& metric : kMetricColumns)
    EXPECT_EQ(summary[std::string(metric.name)], stored[std::string(metric.name)]) << metric.name;
  expect_same_cells("run/steps.csv", steps);
}

TEST_F(Format1, ASweepFolderResumes) {
  const std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  const std::vector<CsvRecord> fronts = box.csv("sweep/fronts.csv");
  box.run("sed -i '13,$d' sweep/runs.csv; truncate -s -9 sweep/runs.csv; rm sweep/fronts.csv");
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
  // As 1.0.0 wrote it: without the newer columns, and with a wrong count in the last row.
  box.run("sed -i -E 's/(,[^,]*){7}$//; $s/(,keep,3,)[0-9]+/\\1777/' late/runs.csv");
  ASSERT_THAT(box.read("late/runs.csv"), testing::HasSubstr(",777,"));
  const Outcome outcome = box.run(command);
  EXPECT_THAT(outcome.out, testing::HasSubstr("2 were done before"));
  EXPECT_THAT(outcome.err, testing::HasSubstr("have since been corrected"));
  EXPECT_EQ(box.read("late/runs.csv"), right);
}

// Half the rows of each were right. The rest are of a learning twin, or of `keep` with a delay.
TEST_F(Format1, OldAndCorrectedRowsAreNeverMixed) {
  for (const std::string folder : {"learning-sweep", "update-study"}) {
    const std::vector<CsvRecord> stored = box.csv(folder + "/runs.csv");
    const std::string sweep = "dronetwin sweep " + folder + "/experiment.yaml --force --out ";
    box.json(sweep + "fresh");
    ASSERT_FALSE(std::ranges::equal(stored, box.csv("fresh/runs.csv"),
                                    [](const CsvRecord& a, const CsvRecord& b) {
                                      return a.at("deviation") == b.at("deviation");
                                    }))
        << folder;

    const Outcome resumed = box.run(sweep + folder);
    EXPECT_THAT(resumed.out,
                testing::HasSubstr(std::to_string(stored.size() / 2) + " were done before"));
    EXPECT_THAT(resumed.err, testing::HasSubstr("have since been corrected"));
    EXPECT_EQ(box.read(folder + "/runs.csv"), box.read("fresh/runs.csv"));
    EXPECT_EQ(box.run(sweep + folder).err, "");
  }
}

TEST_F(Format1, OldReportsGoAsSoonAsTheirRowsDo) {
  box.write("learning-sweep/summary.json", "of the wrong rows");
  box.write("learning-sweep/mine.txt", "no result");
  SweepRequest request(read_experiment(read_source(box / "learning-sweep/experiment.yaml")));
  request.execute = [](auto&&...) { throw std::runtime_error("interrupted"); };
  const Context context{.folder =
                            claim_folder(box / "learning-sweep", identity_of(request), false)};
  EXPECT_THROW(run_study(request, context), std::runtime_error);
  EXPECT_FALSE(box.has("learning-sweep/summary.json"));
  EXPECT_TRUE(box.has("learning-sweep/mine.txt"));
  EXPECT_EQ(box.csv("learning-sweep/runs.csv").size(), 2);
}

TEST_F(Format1, AnotherCommandsFolderIsRecognised) {
  const Json stored = Json::parse(box.read("schedule/summary.json"));
  const std::string command = "dronetwin schedule --trials 4 --p 0.5 --out schedule --cost ";
  EXPECT_EQ(box.run(command + "2").status, 2);
  EXPECT_EQ(box.json(command + "1")["state_dependent"], stored["state_dependent"]);
}

TEST_F(Format1, ALessonAModelAndAPolicyOpen) {
  EXPECT_EQ(load_lesson(Field((box / "lesson.yaml").string(), {})).trial.claims.at(0).high, 20);
  EXPECT_EQ(ModelFile(read_source(box / "model.yaml")).model.unknowns.at(1).name, "door.shut");
  EXPECT_EQ(read_policy(read_source(box / "policy.yaml"), 1).unknowns(), 1);
}

TEST_F(Format2, ASceneWithTracksOpensWhole) {
  const Scenario stored = scene((box / "tracks-scene.yaml").string());
  EXPECT_EQ(stored.scene.tracks->tracks().size(), 2);
  EXPECT_EQ(stored.scene.tracks->fix_count(), 6);
  box.json("dronetwin scene import tracks.csv again.yaml --drones 3");
  EXPECT_TRUE(scene((box / "again.yaml").string()) == stored);
}

TEST_F(Format2, ASceneWithBlocksAndAnEnsembleOpensWhole) {
  const Scenario stored = scene((box / "scene-blocks.yaml").string());
  EXPECT_EQ(stored.scene.pheromones, (std::vector<SceneLink>{{0, 1, 1.9}, {1, 4, 1e-5}}));
  EXPECT_EQ(stored.scene.messages, (std::vector<SceneMessage>{{4, 0, 2, 8}}));
  EXPECT_EQ(stored.manager.twin_worlds(), 5);
  EXPECT_TRUE(stored.threats.walk_noise);
}

// Its first scene's twin has its own draws, which 1.1.0 called custom threats.
TEST_F(Format2, RowsOfATwinThatLearnsAreDoneAgainAndTheOthersAreKept) {
  const std::vector<CsvRecord> stored = box.csv("twins-sweep/runs.csv");
  const std::string sweep = "dronetwin sweep twins-sweep/experiment.yaml --out ";
  box.json(sweep + "fresh");
  ASSERT_NE(box.csv("fresh/runs.csv").back().at("bytes_sent"), stored.back().at("bytes_sent"));
  const Outcome resumed = box.run(sweep + "twins-sweep");
  EXPECT_THAT(resumed.out, testing::HasSubstr("4 were done before"));
  EXPECT_THAT(resumed.err, testing::HasSubstr("release 1.1.0 wrote runs.csv"));
  EXPECT_EQ(box.read("twins-sweep/runs.csv"), box.read("fresh/runs.csv"));
}

TEST_F(Format2, ASweepOfTracksResumes) {
  std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  // The bytes of an ensemble have been corrected since.
  for (CsvRecord& run : runs) {
    if (run.at("twin") == "ensemble")
      std::erase_if(run, [](const auto& cell) {
        return cell.first == "bytes_sent" || cell.first == "bytes_total";
      });
  }
  box.run("sed -i '3,$d' sweep/runs.csv");
  EXPECT_THAT(box.run("dronetwin sweep sweep/experiment.yaml --out sweep").out,
              testing::HasSubstr("1 were done before"));
  expect_same_cells("sweep/runs.csv", runs);
}

}  // namespace
}  // namespace dronetwin::test
