// tests/formats/N holds files as users stored them under format N. They must open for ever, so they
// are never written again: a new format gets a new folder. So does a release that only adds keys.
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "agents/behaviour.hpp"
#include "gui/model/link.hpp"
#include "studies/infer/learning.hpp"
#include "studies/infer/model_file.hpp"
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

  /// Expects a stored sweep to end like a new one, and its rows to be set aside as they were.
  void expect_finishes(const std::string& folder) const {
    const std::string stored = box.read(folder + "/runs.csv");
    const std::string sweep = "dronetwin sweep " + folder + "/experiment.yaml --out ";
    box.json(sweep + "fresh --force");
    const Outcome finished = box.run(sweep + folder);
    EXPECT_THAT(finished.err, testing::HasSubstr("kept, unchanged, in old-1-runs.csv"));
    EXPECT_EQ(box.read(folder + "/old-1-runs.csv"), stored);
    EXPECT_EQ(box.read(folder + "/runs.csv"), box.read("fresh/runs.csv"));
    expect_resumes(box, folder, 1);
    EXPECT_FALSE(box.has(folder + "/old-2-runs.csv"));
  }

  Sandbox box;
};
struct Format1 : StoredFormat {
  Format1() : StoredFormat("1") {}
};
struct Format2 : StoredFormat {
  Format2() : StoredFormat("2") {}
};
struct Format3 : StoredFormat {
  Format3() : StoredFormat("3") {}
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
  // Its link has loss and delay, so of its results only the physical world is still the same.
  const Json stored = Json::parse(box.read("run/summary.json"));
  const std::vector<CsvRecord> physical = box.csv("run/physical.csv");
  EXPECT_EQ(box.json("dronetwin fidelity run")["physical_rows"], 20);
  box.run(
      "echo '# as if an earlier version had written it' >> run/config.yaml; : > run/physical.csv");
  EXPECT_EQ(box.json("dronetwin run run/config.yaml --out run")["utility_physical"],
            stored["utility_physical"]);
  expect_same_cells("run/physical.csv", physical);
}

TEST_F(Format1, ASweepThatWasCutOffFinishes) {
  const std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  const std::vector<CsvRecord> fronts = box.csv("sweep/fronts.csv");
  box.run("sed -i '13,$d' sweep/runs.csv; truncate -s -9 sweep/runs.csv; rm sweep/fronts.csv");
  expect_finishes("sweep");
  expect_same_cells("sweep/runs.csv", runs);
  expect_same_cells("sweep/fronts.csv", fronts);
}

TEST_F(Format1, SweepsWhoseResultsWereCorrectedFinish) {
  expect_finishes("learning-sweep");
  expect_finishes("update-study");
}

TEST_F(Format1, RowsThatWereSetAsideAreNeverReplaced) {
  const std::string stored = box.read("sweep/runs.csv");
  const std::string sweep = "dronetwin sweep sweep/experiment.yaml --out sweep";
  box.json(sweep);
  const std::string later = box.read("sweep/runs.csv");
  box.write("sweep/runs.csv.release", "99.0.0\n");
  EXPECT_THAT(box.run(sweep).err, testing::HasSubstr("old-2-runs.csv"));
  box.write("sweep/runs.csv",
            stored);  // That release has come back, and knows nothing of the mark.
  EXPECT_THAT(box.run(sweep).err, testing::HasSubstr("old-3-runs.csv"));
  box.json("dronetwin sweep --seeds 1 --steps 9 --out sweep --force");
  EXPECT_EQ(box.read("sweep/old-1-runs.csv"), stored);
  EXPECT_EQ(box.read("sweep/old-2-runs.csv"), later);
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
  EXPECT_EQ(box.csv("learning-sweep/runs.csv").size(), 0);
  const SweepResult resumed =
      run_study(SweepRequest(request.job->scenarios().experiment()), context);
  EXPECT_THAT(resumed.notes, testing::ElementsAre(testing::HasSubstr("old-1-runs.csv")));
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

TEST_F(Format2, ASweepOfSeveralTwinsFinishes) { expect_finishes("twins-sweep"); }

TEST_F(Format2, ASweepOfTracksFinishes) {
  std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  // The stored bytes of an ensemble are wrong, so they are not compared.
  for (CsvRecord& run : runs) {
    if (run.at("twin") == "ensemble")
      std::erase_if(run, [](const auto& cell) {
        return cell.first == "bytes_sent" || cell.first == "bytes_total";
      });
  }
  expect_finishes("sweep");
  expect_same_cells("sweep/runs.csv", runs);
}

TEST_F(Format3, ASceneWithALinkOpensWhole) {
  const Scenario saved = scene((box / "link.yaml").string());
  const LinkSettings& link = saved.link;
  EXPECT_EQ(
      std::tuple(link.rate, link.burst, link.jitter, link.header, link.tick, saved.manager.site),
      std::tuple(120, 4, 1, 28, 0.05, ManagerSite::sender));
  EXPECT_EQ(*link.trace, CapacityTrace("stalls.up", {0, 10, 10, 400}));
  EXPECT_EQ(*std::get<SharedTrace>(saved.changes.at(0).value), CapacityTrace("slow", {900}));
}

TEST_F(Format3, ASweepOfTracesAndSitesFinishes) {
  const std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  expect_finishes("sweep");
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

TEST_F(Release120, ASweepOfBehavioursAndTargetsFinishes) {
  const std::vector<CsvRecord> runs = box.csv("sweep/runs.csv");
  expect_finishes("sweep");
  expect_same_cells("sweep/runs.csv", runs);
}

TEST_F(Release120, ALessonWithItsChartAndALinkOpen) {
  const Lesson lesson = load_lesson(Field((box / "lesson.yaml").string(), {}));
  EXPECT_EQ(std::tuple(lesson.first.charts.at(0), lesson.controls.at(0), lesson.figures.size()),
            std::tuple("distance", "threats.loss", 2));
  EXPECT_EQ(PageLink(trimmed(box.read("link.txt"))).scene().scenario,
            scene("scene4", {"run.seed=3", "manager.target_rate=0.1",
                             "changes=[{after: 20, update: true}]"}));
}

}  // namespace
}  // namespace dronetwin::test
