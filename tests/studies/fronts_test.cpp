#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "support/expect.hpp"

namespace dronetwin::test {
namespace {

/// At an error of 1, `clock` needs 60 + 2 * seed updates, and `gap` needs 30 + seed.
std::string table_of_runs() {
  std::string text = "checker,threshold,seed,updates,error\n";
  for (int seed = 1; seed <= 3; ++seed)
    text += fmt::format("none,,{0},0,10\nclock,1,{0},{1},0\nclock,9,{0},20,2\ngap,0.5,{0},{2},1\n",
                        seed, 100 + 4 * seed, 30 + seed);
  return text;
}

TEST(FrontsCommand, TakesItsTargetFromTheRowsOfNoneOrFromAFlag) {
  const Sandbox box;
  box.write("runs.csv", table_of_runs());
  const Json verdict = box.json("dronetwin fronts runs.csv --out out")["cheapest"][0];
  EXPECT_EQ(verdict["target"], 1);
  EXPECT_EQ(verdict["by_updates"]["checker"], "gap");
  EXPECT_DOUBLE_EQ(verdict["by_updates"]["lead"].get<double>(), 32);
  EXPECT_NEAR(verdict["by_updates"]["lead_ci95"].get<double>(), 4.302653 / std::sqrt(3), 1e-5);
  EXPECT_TRUE(verdict["by_bytes"].is_null());
  EXPECT_TRUE(box.has("out/report.html") && box.has("out/verdict.svg") &&
              box.has("out/fronts.csv"));

  const Json looser =
      box.json("dronetwin fronts runs.csv --max-error 2")["cheapest"][0]["by_updates"];
  EXPECT_EQ(std::tuple(looser["checker"], looser["threshold"]), std::tuple("clock", 9));
}

TEST(FrontsCommand, AgreesWithASweepOnItsOwnRunsInAnyOrder) {
  const Sandbox box;
  for (const std::string measure : {"deviation", "ahead"}) {
    const Json sweep = box.json(
        "dronetwin sweep --scene scene1 --scene pair --twin replica,learning --checker "
        "state,periodic --seeds 4-6 --steps 150 --force --out sweep --measure " +
        measure);
    box.run("(head -1 sweep/runs.csv; tail -n +2 sweep/runs.csv | sort -s -t, -k6,6nr) > runs.csv");
    const Json fronts = box.json("dronetwin fronts runs.csv");
    ASSERT_EQ(fronts["cheapest"].size(), 2);
    for (std::size_t i = 0; i < 2; ++i) {
      for (const char* key : {"scenario", "target"})
        EXPECT_EQ(fronts["cheapest"][i][key], sweep["cheapest"][i][key]) << measure;
      // A table has only the total of the bytes, so their mean is rounded in another way.
      const auto without_bytes = [&](Json summary) {
        summary["cheapest"][i]["by_updates"].erase("bytes_total");
        return summary["cheapest"][i]["by_updates"];
      };
      EXPECT_EQ(without_bytes(fronts), without_bytes(sweep)) << measure;
      EXPECT_NEAR(fronts["cheapest"][i]["by_bytes"]["lead"].get<double>(),
                  sweep["cheapest"][i]["by_bytes"]["lead"].get<double>(), 1e-6);
    }
  }
}

TEST(FrontsCommand, RanksEveryKindOfSweepAsItDid) {
  const Sandbox box;
  for (const std::string flags : {"--behaviour pheromone,solo --condition I --condition III",
                                  "--set model.range=8,12 --twin replica,hold --interval 1,3",
                                  "--measure ahead --horizon 2,4 --target-rate 0.1,0.3"}) {
    const Json sweep = box.json(
        "dronetwin sweep --scene scene1 --checker state,periodic --thresholds 0.5,2,8 --seeds 3 "
        "--steps 80 --force --out sweep " +
        flags);
    const Json fronts = box.json("dronetwin fronts sweep/runs.csv");
    ASSERT_GT(sweep["cheapest"].size(), 1) << flags;
    ASSERT_EQ(fronts["cheapest"].size(), sweep["cheapest"].size()) << flags;
    EXPECT_EQ(fronts["notes"], Json::array()) << flags;
    for (std::size_t i = 0; i < sweep["cheapest"].size(); ++i) {
      for (const char* key : {"/scenario", "/target", "/by_updates/ranking"}) {
        const Json::json_pointer place(key);
        EXPECT_EQ(fronts["cheapest"][i].at(place), sweep["cheapest"][i].at(place)) << flags;
      }
    }
  }
}

TEST(FrontsCommand, NotesAColumnOfBytesThatItDoesNotRead) {
  const Sandbox box;
  box.write("runs.csv", table_of_runs());
  EXPECT_THAT(box.run("sed -i '1s/$/,Bytes/; 2,$s/$/,9/' runs.csv; dronetwin fronts runs.csv").err,
              testing::HasSubstr("--bytes-column names it"));
  EXPECT_EQ(
      box.json("dronetwin fronts runs.csv --bytes-column Bytes")["cheapest"][0]["by_bytes"]["cost"],
      9);
}

TEST(FrontsCommand, RefusesABadTableInOneLine) {
  const Sandbox box;
  box.write("good.csv", table_of_runs());
  for (const auto& [edit, message] :
       std::map<std::string, std::string>{{"s/,[^,]*$//", "no column of errors"},
                                          {"3s/,0$/,-1/", "0 or more"},
                                          {"3s/,0$/,low/", "row 2"},
                                          {"3s/clock,1,1/clock,low,1/", "expected a number"},
                                          {"2,$d", "no rows"}}) {
    expect_refusal(
        box.run("sed '" + edit + "' good.csv > bad.csv; dronetwin fronts bad.csv --out out"),
        message);
    EXPECT_FALSE(box.has("out"));
  }
}

TEST(FrontsCommand, LeavesOutASeedWithAMissingRun) {
  const Sandbox box;
  box.write("good.csv", table_of_runs());
  const Json summary = box.json("sed 3d good.csv > runs.csv; dronetwin fronts runs.csv --out out");
  EXPECT_EQ(summary["runs"], 8);
  EXPECT_EQ(summary["cheapest"][0]["by_updates"]["lead"], 32.5);
  EXPECT_THAT(summary["notes"].dump(), testing::HasSubstr("that seed is left out"));
  EXPECT_THAT(box.read("out/report.html"), testing::HasSubstr("that seed is left out"));
}

}  // namespace
}  // namespace dronetwin::test
