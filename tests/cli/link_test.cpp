#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "support/expect.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST(TraceFile, ASavedRunAndASavedSweepRepeatWithoutIt) {
  const Sandbox box;
  box.run(R"(mkdir a b; printf '0\n10\n2000\n' > a/t.up; printf '900\n' > b/t.up)");
  const Json run = box.json(
      "dronetwin run scene4 --steps 200 --set link.trace=a/t.up --out run "
      "--set 'changes=[{after: 90, set: {link.trace: b/t.up}}]'");
  EXPECT_EQ(run["settings"]["link"]["trace"], "t.up");
  box.json(
      "dronetwin sweep --scene scene4 --steps 100 --seeds 2 --checker goal --set "
      "link.trace=none,a/t.up,b/t.up --out sweep");
  box.json(
      "dronetwin sweep --steps 50 --seeds 1 --checker goal --out whole "
      "--set 'link={trace: a/t.up, jitter: 1},{rate: 99}' --set 'changes=[{after: 9, set: "
      "{link.trace: b/t.up}}]'");
  box.run("rm -r a b");
  box.json("dronetwin sweep whole/experiment.yaml --out whole-again");
  EXPECT_EQ(box.read("whole-again/runs.csv"), box.read("whole/runs.csv"));

  EXPECT_EQ(box.json("dronetwin run run/config.yaml"), run);
  box.json("dronetwin sweep sweep/experiment.yaml --out again");
  EXPECT_EQ(box.read("again/runs.csv"), box.read("sweep/runs.csv"));
  std::map<std::string, std::string> least_by_trace;
  for (const CsvRecord& row : box.csv("sweep/runs.csv"))
    least_by_trace[row.at("link.trace")] = row.at("seed_least_error");
  EXPECT_THAT(least_by_trace, testing::ElementsAre(testing::Pair("none", "0"),
                                                   testing::Pair("t.up", testing::Ne("0")),
                                                   testing::Key("t.up (2)")));
}

TEST(TraceFile, IsFoundBesideItsSceneAndReadAsPeopleSaveIt) {
  const Sandbox box;
  box.run(R"(mkdir d; printf '\357\273\277# drive\r\n 5\r\n\r\n5.0 \r\n700' | gzip > d/t.up.gz)");
  box.run(
      "echo '{drones: [{x: 1, y: 1}], objects: [{x: 2, y: 2}], link: {trace: t.up.gz}}' > "
      "d/s.yaml");
  box.json("dronetwin run d/s.yaml --steps 5 --out o");
  EXPECT_THAT(box.read("o/config.yaml"), HasSubstr("5 5 700"));
}

TEST(TraceFile, KeepsANameThatMeansSomethingInYaml) {
  const Sandbox box;
  for (const std::string name : {"a,b.up", "a: b #1.up", "[x]"}) {
    box.run("echo 700 > '" + name + "'");
    const std::string flags = " --steps 9 --force --out o --set 'link.trace=\"" + name + "\"'";
    box.json("dronetwin run pair" + flags);
    EXPECT_EQ(box.json("dronetwin run o/config.yaml")["settings"]["link"]["trace"], name);
    box.json("dronetwin sweep --scene pair --seeds 1 --checker none" + flags);
    box.json("dronetwin sweep o/experiment.yaml --out o");
    EXPECT_THAT(box.read("o/runs.csv"), HasSubstr(name));
  }
}

TEST(LinkRun, ShowsTheThresholdAndTheAgeInTicksWithoutAReading) {
  const Sandbox box;
  box.json(
      "dronetwin run scene4 --steps 2 --threshold 3 --set threats.delay=9 --out o --set "
      "'changes=[{after: 1, set: {manager.threshold: 4}}]'");
  const std::vector<CsvRecord> steps = box.csv("o/steps.csv");
  EXPECT_EQ(steps.at(0).at("threshold") + steps.at(1).at("threshold") + steps.at(1).at("age"),
            "342");
}

TEST(LinkRun, StopsWaitingByALinkThatIsGone) {
  for (const std::string site : {"twin", "sender"}) {
    for (const std::string seed : {"1", "2", "3", "4"}) {
      const Json run =
          Sandbox().json(fmt::format("dronetwin run scene4 --checker state --threshold 0 --set "
                                     "threats.loss=0.3 --site {} --seed {} --set '{}'",
                                     site, seed,
                                     "changes=[{after: 100, set: {threats.delay: 400}}, {after: "
                                     "110, set: {threats.delay: 0, threats.loss: 0}}]"));
      EXPECT_LT(run["peak_age"], 30) << site << seed;
    }
  }
}

TEST(LinkRun, ASenderCannotKnowOfACommandThatNeverReachedIt) {
  const std::string whatif =
      "dronetwin whatif scene4 --condition none --try range=8,12 --command-loss 1 --site ";
  EXPECT_GT(Sandbox().json(whatif + "twin")["if_lost"]["updates"], 0);
  EXPECT_EQ(Sandbox().json(whatif + "sender")["if_lost"]["updates"], 0);
}

TEST(TraceFile, ABadOneOrABadSettingGetsOneLine) {
  const Sandbox box;
  for (const auto& [lines, problem] : {std::pair("5\\n3", "t.up:2: found 3 after 5"),
                                       {"1\\n2.5", "t.up:2: found \"2.5\""},
                                       {"1 1500", "one whole number"},
                                       {"0\\n0", "no millisecond above 0"},
                                       {"1700000000000", "from the start of the trace"},
                                       {"0\\n-4", "t.up:2"}}) {
    box.run(std::string("printf '") + lines + "' > t.up");
    expect_refusal(box.run("dronetwin run --set link.trace=t.up"), problem);
  }
  for (const auto& [flags, problem] :
       {std::pair("link.trace=absent.up", "absent.up"),
        {"link.rate=0", "or none"},
        {"link.delay=2", "threats.delay"},
        {"link.jitter=1.5", "link.jitter"},
        {"link.burst=2 --set threats.loss=0.8", "expected at least 4"},
        {"manager.site=cloud", "twin, sender"}})
    expect_refusal(box.run(std::string("dronetwin run --set ") + flags), problem);
}

TEST(LinkSweep, HasAVerdictUnderALongDelayWhichFrontsFindsAgain) {
  const Sandbox box;
  const Json swept = box.json(
      "dronetwin sweep --scene scene4 --condition III --set threats.delay=10 --seeds 3 --out o");
  const Json& result = swept["results"][0];
  const double least = result["least_error"];
  EXPECT_GT(least, 0.02);
  EXPECT_NEAR(result["target"], 0.9 * least + 0.1 * result["free_error"].get<double>(), 1e-12);
  ASSERT_FALSE(swept["cheapest"][0]["by_updates"].is_null());
  EXPECT_EQ(box.json("dronetwin fronts o/runs.csv")["cheapest"][0]["by_updates"],
            swept["cheapest"][0]["by_updates"]);
}

TEST(LinkSweep, LetsNoCheckerStandInItsOwnWayAndNamesThoseThatFillTheLink) {
  const Outcome swept = Sandbox().run(
      "dronetwin sweep --scene scene4 --condition III --checker periodic,knowledge --site "
      "twin,sender --set threats.delay=1 --set link.rate=300 --out o");
  EXPECT_THAT(swept.err, HasSubstr("a reading of knowledge takes at least the 300 bytes"));
  EXPECT_THAT(swept.err, testing::Not(HasSubstr("a reading of periodic")));
  const Json alone = Sandbox().json(
      "dronetwin sweep --scene scene4 --condition III --checker regret,action --out o");
  const Json both = Sandbox().json(
      "dronetwin sweep --scene scene4 --condition III --checker regret,action --site twin,sender "
      "--out o");
  ASSERT_EQ(alone["cheapest"][0]["by_updates"]["clear"], true);
  EXPECT_EQ(both["cheapest"][0]["by_updates"]["clear"], true);
}

TEST(LinkSweep, IsNotLabelledByALinkThatWasCleared) {
  const Sandbox box;
  box.json(
      "dronetwin sweep links --scene pair --steps 20 --seeds 1 --checker goal --set link=none "
      "--out o");
  EXPECT_FALSE(box.csv("o/runs.csv").front().contains("link.rate"));
}

TEST(LinkSweep, ResumesRowsInWhichNoUpdateArrived) {
  const Sandbox box;
  const std::string sweep =
      "dronetwin sweep --scene pair --steps 40 --seeds 2 --checker none,periodic --thresholds 3 "
      "--set threats.delay=2 --out o";
  box.json(sweep);
  const std::vector<CsvRecord> rows = box.csv("o/runs.csv");
  EXPECT_EQ(std::pair(rows.at(0).at("latency"), rows.at(1).at("latency")),
            std::pair(std::string(), std::string("2")));
  expect_resumes(box, "o", 1);
}

}  // namespace
}  // namespace dronetwin::test
