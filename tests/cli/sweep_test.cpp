#include <fmt/format.h>
#include <gmock/gmock.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "support/expect.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

const std::string kSmallSweep =
    " sweep --scene scene1 --scene scene4 --condition I --condition II --seeds 2 --steps 200 "
    "--thresholds 0.2:20:6:log --set manager.update=all,keep";
const std::string kSweepOfManyBatches =
    " sweep --scene scene1 --checker state --thresholds 1:9:8 --seeds 100 --steps 200 --update "
    "keep";

TEST(SweepCommand, GivesTheSameFilesOnAnyNumberOfThreadsAndFromItsOwnExperiment) {
  const Sandbox box;
  const Json summary = box.json("dronetwin" + kSmallSweep + " --threads 1 --out one");
  EXPECT_EQ(summary["results"].size(), 2 * 2 * 2 * 3);
  box.json("dronetwin" + kSmallSweep + " --threads 2 --out two");
  box.json("dronetwin sweep one/experiment.yaml --out again");
  EXPECT_TRUE(box.files("two") == box.files("one"));
  EXPECT_TRUE(box.files("again") == box.files("one"));
  EXPECT_THAT(box.read("one/report.html"),
              testing::AllOf(HasSubstr("<svg"), testing::Not(HasSubstr("src=")),
                             testing::Not(HasSubstr("href="))));
}

TEST(SweepCommand, HasRowsThatEqualTheirRuns) {
  const Sandbox box;
  box.json("dronetwin" + kSmallSweep + " --out out");
  const std::vector<CsvRecord> rows = box.csv("out/runs.csv");
  ASSERT_EQ(rows.size(), 8 * 2 * 3 * 6);
  for (std::size_t i = 0; i < rows.size(); i += 11) {
    const CsvRecord& row = rows[i];
    const Json run =
        box.json(fmt::format("dronetwin run {} --condition {} --checker {} --threshold {} --seed "
                             "{} --update {} --steps 200",
                             row.at("scene"), row.at("condition"), row.at("checker"),
                             row.at("threshold"), row.at("seed"), row.at("manager.update")));
    for (const char* key : {"updates", "deviation", "forecast_deviation", "utility_physical",
                            "utility_digital", "bytes_compared", "bytes_sent"}) {
      EXPECT_EQ(run[key].get<double>(), std::stod(row.at(key))) << key << " in row " << i;
    }
  }
}

TEST(SweepCommand, HasRowsThatEqualTheirRunsByEveryMeasureAndResumes) {
  const Sandbox box;
  for (const std::string measure : {"forecast", "ahead", "position"}) {
    const std::string common = " --condition III --steps 120 --horizon 3 --measure " + measure;
    box.json(
        fmt::format("dronetwin sweep --scene scene4 --checker state --thresholds 2,9 --seeds 7,9 "
                    "--twin replica,learning{} --out {}",
                    common, measure));
    for (const CsvRecord& row : box.csv(measure + "/runs.csv")) {
      const Json run = box.json(
          fmt::format("dronetwin run scene4 --checker state --threshold {} --seed {} --twin {}{}",
                      row.at("threshold"), row.at("seed"), row.at("twin"), common));
      EXPECT_EQ(run["measure"], row.at("measure"));
      EXPECT_EQ(run["error"], std::stod(row.at("error")));
      EXPECT_EQ(row.contains("persistence_error"), measure != "position");
      if (measure != "position") {
        EXPECT_EQ(run["persistence_error"], std::stod(row.at("persistence_error")));
      }
    }
    const auto whole = box.files(measure);
    expect_resumes(box, measure, 3);
    EXPECT_TRUE(box.files(measure) == whole);
  }
}

TEST(SweepCommand, AimsATenthOfTheWayFromTheLeastErrorToTheFreeOne) {
  const Sandbox box;
  const std::string common = " --condition III --measure ahead --steps 200";
  const auto error = [&](const char* manager) {
    return box.json("dronetwin run scene4 --seed 3" + common + manager)["error"].get<double>();
  };
  const double least = error(" --checker periodic --threshold 0");
  const double target = least + (error(" --checker none") - least) / 10;
  const Json summary = box.json(
      "dronetwin sweep --scene scene4 --twin learning --interval 2 --checker periodic --seeds 3-3 "
      "--max-error 0.09 --out out" +
      common);
  EXPECT_NEAR(summary["cheapest"][0]["target"].get<double>(), target, 1e-15);
  const Json within = summary["results"][0]["within_budget"];
  EXPECT_LE(within["error"], 0.09);
  EXPECT_NE(within["error"], within["deviation"]);
}

TEST(SweepCommand, JudgesScenesApartWhoseLongNamesBeginAlike) {
  const Sandbox box;
  const std::string stem = "field-trial-in-the-north-meadow-on-the-twelfth-of-may-camera-";
  box.json("dronetwin scene convert scene1 " + stem + "a.yaml");
  box.json("dronetwin scene convert scene4 " + stem + "b.yaml");
  const std::string sweep =
      "dronetwin sweep --steps 100 --seeds 2 --out out --force --scene " + stem + "b.yaml";
  const Json alone = box.json(sweep)["cheapest"];
  const Json both = box.json(sweep + " --scene " + stem + "a.yaml")["cheapest"];
  ASSERT_EQ(both.size(), 2);
  EXPECT_EQ(both[0]["by_updates"], alone[0]["by_updates"]);
  EXPECT_EQ(both[1]["scenario"], "…h-meadow-on-the-twelfth-of-may-camera-a, I");
}

TEST(SweepCommand, ReadsTheBoundAtTheTargetOfEachScenario) {
  const Sandbox box;
  const auto last_bound = [&](const std::string& delays) {
    return box
        .json(
            "dronetwin sweep --scene scene4 --measure forecast --bound --steps 200 --seeds 2 "
            "--checker periodic --out out --force --set threats.delay=" +
            delays)["results"]
        .back();
  };
  const Json alone = last_bound("5");
  ASSERT_EQ(alone["checker"], "bound");
  EXPECT_EQ(last_bound("0,5")["updates_at_target"], alone["updates_at_target"]);
  EXPECT_NE(last_bound("0")["updates_at_target"], alone["updates_at_target"]);
}

TEST(SweepCommand, NamesNoHorizonInAHeadingOverSeveral) {
  const Sandbox box;
  box.json("dronetwin sweep --measure ahead --horizon 1,10 --steps 50 --seeds 2 --out out");
  const std::string page = box.read("out/report.html");
  EXPECT_NE(page.find("Pareto fronts by error ahead"), std::string::npos);
  EXPECT_EQ(page.find("by error 1 tick ahead"), std::string::npos);
}

TEST(SweepCommand, TakesSeedsAsACountARangeOrAList) {
  const Sandbox box;
  for (const auto& [flag, expected] : std::map<std::string, std::string>{
           {"2", "1 2 "}, {"6-8", "6 7 8 "}, {"9,0,4-5,4", "0 4 5 9 "}, {"[7]", "7 "}}) {
    box.json("dronetwin sweep --checker none --steps 5 --force --out out --seeds " + flag);
    std::string seeds;
    for (const CsvRecord& row : box.csv("out/runs.csv")) seeds += row.at("seed") + " ";
    EXPECT_EQ(seeds, expected);
  }
}

TEST(SweepCommand, ResumesAfterAnyEndAndRefusesASecondProcess) {
  const Sandbox box;
  box.json("dronetwin" + kSweepOfManyBatches + " --out unbroken");
  const std::string command = "dronetwin" + kSweepOfManyBatches + " --threads 1 --out out";
  const Outcome full = box.run(under_file_limit(8) + command);
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr("cannot write out/runs.csv"));
  for (const int signal : {SIGINT, SIGKILL}) {
    const pid_t process = box.start_and_stop(command, "out/runs.csv");
    EXPECT_LT(box.read("out/runs.csv").size(), box.read("unbroken/runs.csv").size());
    EXPECT_THAT(box.run(command).err, HasSubstr("another dronetwin process"));
    kill(process, signal);
    kill(process, SIGCONT);
    EXPECT_EQ(box.finish(process).status, 128 + signal);
  }
  box.run("truncate -s -3 out/runs.csv");
  EXPECT_THAT(box.run(command).out, HasSubstr("were done before"));
  EXPECT_TRUE(box.files("out") == box.files("unbroken"));
}

TEST(SweepCommand, ScoresNoRowsThatAnotherProcessWrote) {
  const Sandbox box;
  const std::string command = "dronetwin" + kSweepOfManyBatches + " --threads 1 --out out";
  const pid_t process = box.start_and_stop(command, "out/runs.csv");
  // As a second process would, where no lock reaches it.
  box.run("sed -n 2,4p out/runs.csv > rows; cat rows >> out/runs.csv");
  kill(process, SIGCONT);
  EXPECT_THAT(box.finish(process).err, HasSubstr("was changed while the sweep ran"));
  EXPECT_FALSE(box.has("out/summary.json"));
  box.json(command);
  box.json("dronetwin" + kSweepOfManyBatches + " --out unbroken");
  EXPECT_TRUE(box.files("out") == box.files("unbroken"));
}

TEST(SweepCommand, RefusesAnotherExperimentUnlessForced) {
  const Sandbox box;
  box.json("dronetwin" + kSmallSweep + " --out out");
  box.write("out/notes.txt", "mine");
  const auto before = box.files("out");
  EXPECT_EQ(box.run("dronetwin sweep --seeds 1 --out out").status, 2);
  EXPECT_EQ(box.run("dronetwin run --out out").status, 2);
  EXPECT_TRUE(box.files("out") == before);
  box.json("dronetwin sweep --seeds 1 --out out --force");
  box.json("dronetwin sweep --seeds 1 --out fresh");
  box.write("fresh/notes.txt", "mine");
  EXPECT_TRUE(box.files("out") == box.files("fresh"));
}

TEST(SweepCommand, GivesTheSameFilesUnderMpiAlsoWhenItResumes) {
  const Sandbox box;
  const std::optional<std::string> mpi = on_three_ranks();
  if (!mpi) GTEST_SKIP() << "needs MPI, and for Open MPI 5 the right to unshare the network";
  for (const std::string& sweep : {kSmallSweep, std::string(" sweep update-study --seeds 2")}) {
    const Json summary = box.json("rm -rf local mpi; dronetwin" + sweep + " --out local");
    EXPECT_EQ(box.json(*mpi + sweep + " --out mpi"), summary);
    EXPECT_TRUE(box.files("mpi") == box.files("local"));
    box.run("truncate -s 3000 mpi/runs.csv; rm mpi/summary.json");
    box.json(*mpi + sweep + " --out mpi");
    EXPECT_TRUE(box.files("mpi") == box.files("local"));
  }
  EXPECT_EQ(box.run(*mpi + " sweep --out mpi").status, 2);
}

TEST(SweepCommand, ReadsAnExperimentWithPathsFromItsOwnFolder) {
  const Sandbox box;
  box.write(
      "study/e.yaml",
      "scenes: [mine.yaml]\nseeds: [7, 3]\nsteps: 50\nthresholds: 4\ncheckers: [state, {checker: "
      "goal, thresholds: '0:1:3'}]\nset: {threats.hidden: [{range: 8, k: 1}, none]}");
  box.json("dronetwin scene convert pair study/mine.yaml");
  const Json summary = box.json("dronetwin sweep study/e.yaml --max-updates 50 --out out");
  EXPECT_EQ(summary["runs"], 2 * 2 * (1 + 3));
  EXPECT_EQ(summary["results"][0]["scene"], "mine");
  EXPECT_EQ(summary["results"][0]["threats.hidden"], "{range: 8, k: 1}");
  EXPECT_EQ(summary["results"][0]["within_budget"]["threshold"], 4);
  EXPECT_NE(summary["results"][0]["best"], summary["results"][1]["best"]);
  EXPECT_EQ(box.json("dronetwin sweep out/experiment.yaml --max-updates 50 --out out"), summary);
}

TEST(SweepCommand, RefusesBadInputBeforeItTouchesAnything) {
  const Sandbox box;
  for (const auto& [flags, message] : std::map<std::string, std::string>{
           {"--thresholds 0:1:0.1", "expected a count"},
           {"--set 'changes=[{after: 9, set: {manager.threshold: 2}}]'", "which this sweep varies"},
           {"--seeds 9-6", "a range that rises"},
           {"--seeds 1,000", "without commas"},
           {"--seeds 1-9999999", "listed seeds"},
           {"--measure ahaed", "did you mean \"ahead\""},
           {"--measure ahead --horizon 0", "from 1 to"},
           {"--measure ahead --horizon 50 --steps 50", "no prediction would come due"},
           {"--measure position --bound", "known only for"},
           {"--set run.measure=ahead,position", "judged by one"},
           {"papr", "did you mean \"paper\""},
           {"--thresholds 0:5:3:log", "above 0"},
           {"--thresholds 1,,2", "found nothing"},
           {"--thresholds 1:2", "LOW:HIGH:COUNT"},
           {"--seeds 1000000000", "limit of 100,000,000 runs"},
           {"--set world.width=50,5", "outside the world"},
           {"update-study --checker goal", "takes no checkers"}}) {
    expect_refusal(box.run("dronetwin sweep --out out " + flags), message);
    EXPECT_FALSE(box.has("out"));
  }
}

TEST(BuiltInScenes, RankKnowledgeFirstByDeviationAndStateByForecast) {
  std::map<std::string, std::array<double, 2>> sums;
  const Json summary = Sandbox().json("dronetwin sweep paper --checker knowledge,state --out out");
  for (const Json& result : summary["results"]) {
    sums[result["checker"]][0] += result["hypervolume"].get<double>();
    sums[result["checker"]][1] += result["forecast_hypervolume"].get<double>();
  }
  EXPECT_GT(sums["knowledge"][0], sums["state"][0]);
  EXPECT_LT(sums["knowledge"][1], sums["state"][1]);
}

TEST(AuthorsScenes, HaveTheHypervolumesOfTable3) {
  SKIP_WITHOUT_REFERENCE_DATA("drones");
  const std::map<std::string, std::pair<double, std::array<double, 6>>> published{
      {"I knowledge", {0.025, {.9629, .9500, .9643, .9489, .9385, .9699}}},
      {"I state", {0.04, {.9503, .9456, .9638, .9401, .9231, .9649}}},
      {"I action", {0.08, {.9090, .8910, .9336, .9013, .8417, .9104}}},
      {"II knowledge", {0.025, {.9635, .9638, .9711, .9542, .9469, .9646}}},
      {"II state", {0.04, {.9525, .9607, .9721, .9458, .9407, .9562}}}};
  const Json summary = Sandbox().json("dronetwin sweep paper --out out" + paper_scene_flags());
  int compared = 0;
  for (const Json& result : summary["results"]) {
    const auto row = published.find(result["condition"].get<std::string>() + " " +
                                    result["checker"].get<std::string>());
    if (row == published.end()) continue;
    const auto& [tolerance, values] = row->second;
    EXPECT_NEAR(result["hypervolume"].get<double>(),
                values.at(result["scene"].get<std::string>().back() - '1'), tolerance)
        << result;
    ++compared;
  }
  EXPECT_EQ(compared, 30);

  // The headline: in how many of the twelve scenarios knowledge beats state.
  for (const auto& [measure, expected] :
       {std::pair("hypervolume", 11), {"forecast_hypervolume", 0}}) {
    std::map<std::string, double> lead;
    for (const Json& result : summary["results"]) {
      const double sign = result["checker"] == "knowledge" ? 1
                          : result["checker"] == "state"   ? -1
                                                           : 0;
      lead[result["scene"].dump() + result["condition"].dump()] +=
          sign * result[measure].get<double>();
    }
    ASSERT_EQ(lead.size(), 12);
    EXPECT_EQ(std::ranges::count_if(lead, [](const auto& entry) { return entry.second > 0; }),
              expected);
  }
}

TEST(SweepCommand, TakesItsOwnAxesFromSetToo) {
  const Sandbox box;
  box.json(
      "dronetwin sweep --steps 50 --checker state,goal --thresholds 0.1,3 --seeds 4,9 "
      "--condition I,III --out flags");
  box.json(
      "dronetwin sweep --steps 50 --set manager.checker=state,goal --set manager.threshold=0.1,3 "
      "--set run.seed=4,9 --set threats=I,III --out set");
  EXPECT_EQ(box.read("set/runs.csv"), box.read("flags/runs.csv"));
}

}  // namespace
}  // namespace dronetwin::test
