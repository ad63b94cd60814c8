// tests/formats/N holds files as users stored them under format N. They must open for ever, so they
// are never written again: a new format gets a new folder. So does a release that only adds keys.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "agents/behaviour.hpp"
#include "gui/model/link.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/model_file.hpp"
#include "studies/run/metrics.hpp"
#include "studies/sweep/study.hpp"
#include "support/expect.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

class StoredFormat : public testing::Test {
 protected:
  explicit StoredFormat(const std::string& folder) {
    std::filesystem::copy(source_path("tests/formats") / folder, box / "",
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
struct Format1 : StoredFormat {
  Format1() : StoredFormat("1") {}
};
struct Format2 : StoredFormat {
  Format2() : StoredFormat("2") {}
};
struct Release120 : StoredFormat {
  Release120() : StoredFormat("1.2.0") {}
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
  Json stored = Json::parse(box.read("run/summary.json"));
  // The stored count leaves out the actions and sightings that its learning twin reads.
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
    EXPECT_THAT(box.read(folder + "/report.html"), testing::HasSubstr("have since been corrected"));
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

// Its first scene's twin has its own draws, and the stored rows call those threats `custom`.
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

// An update study has the same columns in 1.1.0 as today.
TEST_F(Format2, AnUpdateStudyCallsAllItsRowsConditionThree) {
  box.write("study.yaml",
            "scenes: [scene2]\nconditions: [III]\nseeds: 2\n"
            "update_study: {starts: 3, latest_start: 90, apart: 5, scored: 5, example_start: 5}\n");
  const std::string command = "dronetwin sweep study.yaml --out study";
  box.json(command);
  const std::string right = box.read("study/runs.csv");
  box.run("sed -i '9,$d; s/,III,/,custom,/' study/runs.csv");
  ASSERT_THAT(box.read("study/runs.csv"), testing::HasSubstr(",custom,"));
  EXPECT_THAT(box.run(command).out, testing::HasSubstr("7 were done before"));
  EXPECT_EQ(box.read("study/runs.csv"), right);
  // Rows of today are left where they are.
  box.json("ln study/runs.csv before.csv; " + command);
  EXPECT_TRUE(std::filesystem::equivalent(box / "before.csv", box / "study/runs.csv"));
}

TEST_F(Format2, ASweepOfTracksResumes) {
  std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  // The stored bytes of an ensemble are wrong, so they are not compared.
  for (CsvRecord& run : runs) {
    if (run.at("twin") == "ensemble")
      std::erase_if(run, [](const auto& cell) {
        return cell.first == "bytes_sent" || cell.first == "bytes_total";
      });
  }
  expect_resumes(box, "sweep", 1);
  expect_same_cells("sweep/runs.csv", runs);
}

TEST_F(Release120, ASavedFleetOpensWhole) {
  const Scenario saved = scene((box / "fleet.yaml").string());
  EXPECT_EQ(
      std::tuple(saved.scene.model.behaviour->name, saved.scene.drones.at(0).own_behaviour->name,
                 saved.scene.drones.at(0).memory.size(), saved.scene.model.radio,
                 saved.manager.rules.at(0).target_rate, saved.measure->name, saved.horizon),
      std::tuple("nearest", "patrol", 2, 30, 0.2, "ahead", 3));
}

TEST_F(Release120, ASweepOfBehavioursAndTargetsResumes) {
  const std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  expect_resumes(box, "sweep", 3);
  expect_same_cells("sweep/runs.csv", runs);
}

TEST_F(Release120, ALessonWithItsChartAndALinkOpen) {
  const Lesson lesson = load_lesson(Field((box / "lesson.yaml").string(), {}));
  EXPECT_EQ(std::tuple(lesson.first.charts.at(0), lesson.controls.at(0), lesson.figures.size()),
            std::tuple("distance", "threats.loss", 2));
  EXPECT_EQ(Link(trimmed(box.read("link.txt"))).scene().scenario,
            scene("scene4", {"run.seed=3", "manager.target_rate=0.1",
                             "changes=[{after: 20, update: true}]"}));
}

}  // namespace
}  // namespace dronetwin::test
