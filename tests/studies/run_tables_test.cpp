// Tables of runs as other programs write them.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/text/strings.hpp"
#include "support/expect.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

struct MadeRun {
  std::string rule;
  std::string threshold;
  int seed;
  int updates;
  double error;
  int number;
};

/// The target is 1. Over four seeds, `clock` then needs 80 updates and `gap` 50, times the `scale`.
std::string made_rows(const std::function<std::string(const MadeRun&)>& row, int scale = 1) {
  std::string text;
  int number = 0;
  for (int seed = 1; seed <= 4; ++seed) {
    const int luck = 2 * seed - 5;
    const auto add = [&](const char* rule, const char* threshold, int updates, double error) {
      text += row(
          {rule, threshold, seed, updates == 0 ? 0 : scale * (updates + luck), error, ++number});
    };
    add("none", "", 0, 10);
    add("clock", "1", 120, 0.5);
    add("clock", "3", 40, 1.5);
    add("clock", "9", 20, 4.5);
    add("gap", "0.5", 70, 0.5);
    add("gap", "2", 30, 1.5);
    add("gap", "7", 10, 4.5);
  }
  return text;
}

/// Writes each run by a format with the fields rule, threshold, seed, updates, error and number.
std::string made_row(std::string_view format, const MadeRun& run) {
  return fmt::format(fmt::runtime(format), run.rule, run.threshold, run.seed, run.updates,
                     run.error, run.number) +
         "\n";
}
std::string rows_as(std::string_view format, int scale = 1) {
  return made_rows([&](const MadeRun& run) { return made_row(format, run); }, scale);
}

constexpr std::string_view kPlainRow = "{0},{1},{2},{3},{4}";
std::string plain_header(std::string_view more = "") {
  return fmt::format("checker,threshold,seed,updates,error{}\n", more);
}

class RunTables : public testing::Test {
 protected:
  Json read(const std::string& table, const std::string& flags = "") {
    box.write("runs.csv", table);
    return box.json("dronetwin fronts runs.csv " + flags);
  }

  /// Expects a question about `cause`, and runs the command that has `flag`.
  Json answer(const std::string& table, const std::string& cause, const std::string& flag) {
    box.write("runs.csv", table);
    const Outcome asked = box.run("dronetwin fronts runs.csv");
    EXPECT_EQ(asked.status, 2);
    EXPECT_THAT(asked.err.substr(0, asked.err.find('\n')), HasSubstr(cause));
    for (const std::string_view line : split(asked.err, '\n')) {
      if (line.starts_with("  dronetwin") && line.find(flag) != std::string_view::npos)
        return box.json(std::string(line));
    }
    throw std::runtime_error("no answer has " + flag + ": " + asked.err);
  }

  static void expect_costs(const Json& summary, std::vector<double> scales = {1}) {
    ASSERT_EQ(summary["cheapest"].size(), scales.size()) << summary["notes"];
    for (std::size_t i = 0; i < scales.size(); ++i) {
      const Json& ranking = summary["cheapest"][i]["by_updates"]["ranking"];
      ASSERT_GE(ranking.size(), 2);
      EXPECT_EQ(ranking[0]["checker"], "gap");
      EXPECT_NEAR(ranking[0]["cost"].get<double>(), 50 * scales[i], 1e-6);
      EXPECT_NEAR(ranking[1]["cost"].get<double>(), 80 * scales[i], 1e-6);
    }
  }

  Sandbox box;
};

TEST_F(RunTables, FindsColumnsUnderUsualNames) {
  for (const std::string header :
       {"params.checker,params.threshold,params.seed,metrics.updates,metrics.error",
        "Strategy,sync_interval,Replication,numSyncs,RMSE"}) {
    const Json summary = read(header + "\n" + rows_as(kPlainRow));
    expect_costs(summary);
    EXPECT_EQ(summary["cheapest"][0]["paired"], true);
    EXPECT_THAT(summary["notes"].dump(), HasSubstr("--error-column names another"));
  }
}

TEST_F(RunTables, NamesUnknownColumnsByTheirValuesInOneCommand) {
  const Json summary =
      answer("p,q,r,s,u\n" + rows_as("{4},{2},{3},{0},{1}"), "p, q, r, s, u", "--seed-column q");
  expect_costs(summary);
  EXPECT_EQ(summary["cheapest"][0]["paired"], true);
}

TEST_F(RunTables, AsksWhichOfTwoErrorsCounts) {
  expect_costs(
      answer("checker,threshold,seed,updates,mae,rmse\n" + rows_as("{0},{1},{2},{3},{5},{4}"),
             "both", "rmse"));
}

TEST_F(RunTables, TakesEachCheckersThresholdFromItsOwnColumn) {
  expect_costs(read(
      "policy,params_period,params_k,seed,updates,error\n" + made_rows([](const MadeRun& run) {
        return made_row(run.rule == "gap" ? "{0},,{1},{2},{3},{4}" : "{0},{1},,{2},{3},{4}", run);
      })));
}

TEST_F(RunTables, TakesAnySeedForALabel) {
  // As numbers, these long seeds would all be the same.
  for (const std::string seed : {"-{2}", "900000000000000000{2}", "world-{2}"}) {
    const Json summary =
        read(plain_header() + rows_as("{0},{1}," + seed + ",{3},{4}"), "--force --out out");
    expect_costs(summary);
    EXPECT_EQ(summary["cheapest"][0]["paired"], true);
    // The seed 1 is the luckiest, so its runs make the front.
    EXPECT_EQ(box.csv("out/fronts.csv").back()["seed"] + "\n",
              made_row(seed, {"", "", 1, 0, 0, 0}));
  }
}

TEST_F(RunTables, GivesUnpairedSeedsTheIntervalOfWelch) {
  for (const std::string& table :
       {plain_header() + rows_as("{0},{1},{5},{3},{4}"),
        "checker,threshold,updates,error\n" + rows_as("{0},{1},{3},{4}")}) {
    const Json summary = read(table);
    expect_costs(summary);
    EXPECT_EQ(summary["cheapest"][0]["paired"], false);
    // The lead has half of each of four means, with 3 degrees of freedom and a variance of 5/3.
    EXPECT_NEAR(summary["cheapest"][0]["by_updates"]["lead_ci95"].get<double>(),
                2.178813 * std::sqrt(5.0 / 3), 1e-5);
  }
}

TEST_F(RunTables, SplitsAGridByItsOtherSettings) {
  const Json summary = read(plain_header(",target,parity") + rows_as("{0},{1},{2},{3},{4},5,{3}") +
                                rows_as("{0},{1},{2},{3},{4},50,{3}", 3),
                            "--out out");
  expect_costs(summary, {1, 3});
  EXPECT_EQ(summary["results"].back()["by_target"], 50);
  EXPECT_EQ(summary["results"].back()["target"], 1);
  EXPECT_THAT(box.read("out/fronts.csv"), HasSubstr("deviation_share,by_target\n"));
}

TEST_F(RunTables, JoinsSpellingsWithinEachCase) {
  std::string table = plain_header(",size") + rows_as("{0},{1},{2},{3},{4},5") +
                      rows_as("{0},{1},{2},{3},{4},50", 3);
  table[table.rfind("clock,3")] = 'C';
  const Json summary = read(table);
  expect_costs(summary, {1, 3});
  EXPECT_EQ(summary["results"].size(), 6);
}

TEST_F(RunTables, AsksBeforeItPoolsCases) {
  // The cases have seeds of their own, a seed for each run, or no seeds.
  for (const auto& [header, small, large] : std::vector<std::array<std::string, 3>>{
           {plain_header(",size"), "{0},{1},{2},{3},{4},5", "{0},{1},1{2},{3},{4},50"},
           {plain_header(",size"), "{0},{1},{5},{3},{4},5", "{0},{1},10{5},{3},{4},50"},
           {"checker,threshold,updates,error,size\n", "{0},{1},{3},{4},5", "{0},{1},{3},{4},50"}})
    expect_costs(answer(header + rows_as(small) + rows_as(large, 2), "\"size\"", "--by"), {1, 2});
}

TEST_F(RunTables, AsksAboutCasesUnderAnyName) {
  for (const std::string name : {"latency", "trial"})
    expect_costs(answer(plain_header("," + name) + rows_as("{0},{1},{2},{3},{4},5") +
                            rows_as("{0},{1},1{2},{3},{4},50", 2),
                        name, "--by"),
                 {1, 2});
}

TEST_F(RunTables, AsksAboutCasesWithOneSeedEach) {
  const Json summary = answer(
      plain_header(",size") + "none,,1,0,10,10\na,1,1,30,1,10\nnone,,2,0,10,100\na,1,2,90,1,100\n",
      "size", "--by");
  EXPECT_EQ(summary["cheapest"][1]["by_updates"]["cost"], 90);
}

TEST_F(RunTables, PoolsRunsWhoseOtherColumnsChangeNothing) {
  const Json summary =
      read(plain_header(",host,is_busy") + made_rows([](const MadeRun& run) {
             return made_row(
                 fmt::format("{},{},{}", kPlainRow, run.seed % 3 == 1, run.updates > 70), run);
           }));
  expect_costs(summary);
  EXPECT_THAT(summary["notes"].dump(), HasSubstr("host"));
}

TEST_F(RunTables, SharesABaselineThatWasRunOnceForAllCases) {
  std::string table = plain_header(",size");
  for (const int scale : {1, 2}) {
    table += made_rows(
        [&](const MadeRun& run) {
          if (run.rule == "none") return scale == 1 ? made_row("{0},,{2},0,{4},", run) : "";
          return made_row(fmt::format("{},{}", kPlainRow, scale), run);
        },
        scale);
  }
  expect_costs(read(table), {1, 2});
}

TEST_F(RunTables, LeavesOutRunsThatDidNotFinish) {
  const auto with = [](const std::string& column, const std::string& good, const std::string& bad) {
    return plain_header("," + column) + rows_as(fmt::format("{},{}", kPlainRow, good)) +
           "clock,1,2,3,0.5," + bad + "\n";
  };
  for (const std::string& table :
       {with("state", "COMPLETE", "PRUNED"), with("Status", "FINISHED", "KILLED")}) {
    const Json summary = read(table);
    expect_costs(summary);
    EXPECT_THAT(summary["notes"].dump(), HasSubstr("left out 1 row"));
  }
  for (const std::string& table :
       {with("exit_code", "0", "137"), with("finished", "True", "False"),
        with("how", "ok", "timeout"), with("exception", "", "MemoryError")})
    expect_costs(answer(table, "may not have finished", "--where"));
  expect_costs(
      answer(plain_header(",_step") + rows_as("{0},{1},{2},{3},{4},500") + "clock,1,5,3,0.5,12\n",
             "stopped before", "--where"));
}

/// On the first and the last seed, the runs of `clock` are odd, and have a fifth of their updates.
std::string with_odd_runs(const std::string& column, const std::string& usual,
                          const std::string& odd) {
  return plain_header("," + column) + made_rows([&](MadeRun run) {
           const bool is_odd = run.rule == "clock" && run.seed % 3 == 1 && run.threshold != "9";
           run.updates /= is_odd ? 5 : 1;
           return made_row(fmt::format("{},{}", kPlainRow, is_odd ? odd : usual), run);
         });
}

TEST_F(RunTables, AsksAboutAnyColumnThatSetsRunsApartFromTheirRepeats) {
  for (const auto& [column, usual, odd] :
       std::vector<std::array<std::string, 3>>{{"q", "0", "139"},
                                               {"status", "1", "0"},
                                               {"sane", "True", "False"},
                                               {"remark", "", "out of disk"},
                                               {"hours", "96", "{5}"},
                                               {"metrics.days", "30", "6"},
                                               {"params_lanes", "4", "1"}}) {
    SCOPED_TRACE(column);
    const std::string table = with_odd_runs(column, usual, odd);
    expect_costs(answer(table, column, "--where"));
    EXPECT_EQ(answer(table, column, "--ignore")["runs"], 28);
  }
}

TEST_F(RunTables, AsksAboutAParameterThatDiffersBetweenRepeats) {
  const std::string table = plain_header(",params.lanes") + made_rows([](const MadeRun& run) {
                              // The filter must keep the checker none, which has no value.
                              const bool is_odd = run.rule == "gap" && run.seed % 3 == 1;
                              return made_row(fmt::format("{},{}", kPlainRow,
                                                          run.rule == "none" ? ""
                                                          : is_odd           ? "1"
                                                                             : "4"),
                                              run);
                            });
  expect_costs(answer(table, "params.lanes", "--where"));
}

TEST_F(RunTables, OnlyNotesAColumnThatGradesTheResults) {
  const Json summary =
      read(plain_header(",is_lucky") + made_rows([](const MadeRun& run) {
             return made_row(fmt::format("{},{}", kPlainRow, run.updates % 10 == 7), run);
           }));
  expect_costs(summary);
  EXPECT_THAT(summary["notes"].dump(), HasSubstr("is_lucky"));
}

TEST_F(RunTables, TakesAHostForEachSeedForNoCase) {
  const Json summary = read(plain_header(",host") +
                            "none,,1,0,10,pc1\na,1,1,30,1,pc1\nnone,,2,0,10,pc2\na,1,2,90,1,pc2\n");
  EXPECT_EQ(summary["cheapest"][0]["by_updates"]["cost"], 60);
  EXPECT_THAT(summary["notes"].dump(), HasSubstr("host"));
}

TEST_F(RunTables, AsksAboutShortRunsEvenIfTheyAreMost) {
  std::string table = plain_header(",step") + rows_as("{0},{1},{2},{3},{4},500");
  for (int seed = 5; seed < 45; ++seed) table += fmt::format("clock,1,{},3,0.5,12\n", seed);
  expect_costs(answer(table, "stopped before", "--where"));
}

TEST_F(RunTables, LeavesOutAShortRunThatEndsWhereAnotherSceneDoes) {
  const Json summary =
      answer(plain_header(",scene,step") + rows_as("{0},{1},{2},{3},{4},long,500") +
                 rows_as("{0},{1},{2},{3},{4},brief,100") + "clock,1,5,3,0.5,long,100\n",
             "stopped before", "--where");
  expect_costs(summary);
  EXPECT_EQ(summary["runs"], 28);
}

TEST_F(RunTables, NotesRunsThatShareNoLastStep) {
  const Json summary = read(plain_header(",step") + rows_as("{0},{1},{2},{3},{4},{5}"));
  expect_costs(summary);
  EXPECT_THAT(summary["notes"].dump(), HasSubstr("end at different values"));
}

TEST_F(RunTables, OffersNoSeedWhereNoSettingWasRepeated) {
  box.write("runs.csv", "checker,threshold,updates,loss,wave\n" + made_rows([](const MadeRun& run) {
                          return made_row(run.rule == "none" ? "" : "{0},{4}{2},{3},{4},{2}", run);
                        }));
  const Outcome asked = box.run("dronetwin fronts runs.csv");
  EXPECT_THAT(asked.err, HasSubstr("--error-column loss"));
  EXPECT_THAT(asked.err, testing::Not(HasSubstr("--seed-column")));
}

TEST_F(RunTables, KeepsAllFinishedRunsIfFewSeedsAreWhole) {
  const std::string table =
      plain_header() + made_rows([](const MadeRun& run) {
        return made_row(run.threshold == "9" && run.seed > 1 ? "{0},{1},{2},," : kPlainRow, run);
      });
  const Json summary = read(table);
  expect_costs(summary);
  EXPECT_EQ(summary["runs"], 25);
  // The costs rest on settings that share their seeds, and each seed adds as much to both.
  EXPECT_NEAR(summary["cheapest"][0]["by_updates"]["lead_ci95"].get<double>(), 0, 1e-9);
  EXPECT_EQ(read(table, "--skip-missing")["runs"], 7);
}

TEST_F(RunTables, TakesTheLastStepOfEachRun) {
  const auto log = [](const std::string& header, std::string_view row) {
    std::string table = header + "\n";
    for (const int step : {2, 0, 1}) {
      table += made_rows([&](MadeRun run) {
        run.updates = run.updates * step / 2;
        return made_row(fmt::format("{},{}", row, 100 * step), run);
      });
    }
    return table;
  };
  expect_costs(read(log("checker,threshold,seed,updates,error,Step", kPlainRow)));
  expect_costs(read(log("checker,threshold,updates,error,cycle", "'{0}',{1},{3},{4}")));
  expect_costs(read(log("checker,threshold,RunId,updates,error,iteration", "{0},{1},{5},{3},{4}")));
  expect_costs(answer(log("checker,threshold,seed,updates,error,Takt", kPlainRow), "a second run",
                      "--step-column"));
}

TEST_F(RunTables, AsksAboutARunThatWasMadeTwice) {
  const Json summary =
      answer(plain_header() + rows_as(kPlainRow) + "gap,2,1,30,1.5\n", "a second run", "--ignore");
  expect_costs(summary);
  EXPECT_EQ(summary["runs"], 29);
}

TEST_F(RunTables, CountsEachRunOnceUnderOneName) {
  const std::string plain = plain_header() + rows_as(kPlainRow);
  const Json expected = read(plain)["cheapest"];
  for (const std::string& table : {plain + rows_as(kPlainRow), plain + "Total,,,1160,92\n",
                                   plain_header() + rows_as("\"\"\"{0}\"\"\",{1},{2},{3},{4}"),
                                   plain_header() + made_rows([](const MadeRun& run) {
                                     return made_row(
                                         run.rule == "gap" && run.seed > 2 ? "GAP,{1},{2}.0,{3},{4}"
                                         : run.rule == "none" && run.seed > 1 ? ",,{2},{3},{4}"
                                                                              : kPlainRow,
                                         run);
                                   })})
    EXPECT_EQ(read(table)["cheapest"], expected) << table;
  const std::string unseeded =
      "checker,threshold,updates,error\n" + rows_as("{0},{1},{3}.5,{5}.0001");
  EXPECT_EQ(read(unseeded + "clock,1,117.5,2.0001\n")["runs"], 28);
}

TEST_F(RunTables, KeepsCheckersThatOnlyLookLikeOthers) {
  const Json summary =
      read(plain_header() + "K,1,1,5,1\nk,1,1,7,1\ntotal,1,1,12,1\n", "--max-error 1");
  EXPECT_EQ(summary["results"].size(), 3);
}

TEST_F(RunTables, RanksACheckerWithoutAThreshold) {
  const Json summary = read(plain_header() + rows_as(kPlainRow) +
                            "always,,1,900,0\nalways,,2,900,0\nalways,,3,900,0\nalways,,4,900,0\n");
  expect_costs(summary);
  EXPECT_EQ(summary["cheapest"][0]["by_updates"]["ranking"][2]["cost"], 900);
  EXPECT_TRUE(summary["cheapest"][0]["by_updates"]["undecided"].is_null());
}

TEST_F(RunTables, FindsATargetThatSomeSettingReaches) {
  const Json raised = read(plain_header() + made_rows([](MadeRun run) {
                             run.error = run.rule == "none" ? 8 : run.error + 2.5;
                             return made_row(kPlainRow, run);
                           }));
  expect_costs(raised);
  EXPECT_EQ(raised["cheapest"][0]["target"], 3.5);
  const auto with_baseline = [](const std::string& row) {
    return plain_header() + made_rows([&](const MadeRun& run) {
             return made_row(run.rule == "none" ? row : kPlainRow, run);
           });
  };
  expect_costs(read(with_baseline("open_loop,,{2},0,{4}")));
  EXPECT_EQ(answer(with_baseline(""), "the checker none",
                   "--max-error")["cheapest"][0]["by_updates"]["checker"],
            "gap");
}

}  // namespace
}  // namespace dronetwin::test
