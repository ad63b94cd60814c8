#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <random>

#include "support/answers.hpp"
#include "support/sandbox.hpp"

// What `fidelity` and `audit` make of files as people have them.
namespace dronetwin::test {
namespace {

using testing::HasSubstr;

/// A row for each of `count` times, `step` apart.
std::string series(const std::string& header, int count, double step,
                   const std::function<std::string(double)>& row) {
  std::string text = header + "\n";
  for (int i = 0; i < count; ++i) text += row(i * step) + "\n";
  return text;
}

std::string level_row(double time) { return fmt::format("{},{}", time, 10 + time); }

class RealFiles : public testing::Test {
 protected:
  RealFiles() { box.write("real.csv", series("time,level", 11, 1, level_row)); }

  Json compare(const std::string& digital, const std::string& flags = "") const {
    box.write("twin.csv", digital);
    return box.json("dronetwin fidelity real.csv twin.csv --mad level=0.6 " + flags);
  }
  Json audit(const std::string& table, const std::string& flags = "") const {
    box.write("a.csv", table);
    return box.json("dronetwin audit a.csv " + flags);
  }
  static std::string notes(const Json& summary) { return summary["notes"].dump(); }

  Sandbox box;
};

TEST_F(RealFiles, AtAnotherRateAreBroughtToTheCoarserOne) {
  for (const double step : {0.5, 0.4, 0.01, 2.5}) {
    const std::string twin = series("time,level", static_cast<int>(10 / step) + 1, step, level_row);
    const Json summary = compare(twin);
    EXPECT_EQ(summary["matched_percent"], 100) << step;
    EXPECT_LT(summary["euclidean"], 1e-12);
    EXPECT_THAT(notes(summary), HasSubstr("interpolated"));
    EXPECT_LT(compare(twin, "--by rows")["matched_percent"], 60);
  }
  EXPECT_THAT(box.run("dronetwin fidelity real.csv twin.csv --mad level=1").err,
              testing::MatchesRegex("dronetwin: note: [^\n]*--by rows[^\n]*\n"));
}

TEST_F(RealFiles, InAnotherOrderOrWithRepeatsAreTidied) {
  for (const std::string& twin :
       {series("time,level", 11, 1, [](double t) { return level_row(10 - t); }),
        series("time,level", 11, 1, [](double t) { return level_row(t) + "\n" + level_row(t); }),
        series("time,level", 11, 1, [](double t) { return level_row(std::fmod(4 * t, 11)); })}) {
    const Json summary = compare(twin);
    EXPECT_EQ(summary["matched_percent"], 100) << twin;
    EXPECT_EQ(summary["notes"].size(), 1);
  }
}

TEST_F(RealFiles, GiveOneAnswerInAnyUnitOfTimeAndAtAnyLength) {
  const auto wave = [](double time, double error) {
    return std::sin(time / 3) * 5 + (std::fmod(time, 20) < 4 ? error : 0);
  };
  for (const int length : {100, 1000}) {
    for (const double unit : {1.0, 1e3, 1 / 3600.0}) {
      for (const double error : {0.0, 50.0}) {
        box.write("real.csv", series("time,level", length, 1, [&](double t) {
                    return fmt::format("{},{}", t * unit, wave(t, 0));
                  }));
        const Json summary = compare(series("time,level", 4 * length, 0.25, [&](double t) {
          return fmt::format("{},{}", t * unit, wave(t, error));
        }));
        EXPECT_EQ(summary["matched_percent"], error == 0 ? 100 : 80) << length << " in " << unit;
      }
    }
  }
}

TEST_F(RealFiles, MayHaveDatesAgainstAClockFromZero) {
  const std::string twin = series("last_changed,level", 21, 0.5, [](double t) {
    return fmt::format("2025-03-01T08:00:{:04.1f}Z,{}", t, 10 + t);
  });
  EXPECT_EQ(compare(twin)["matched_percent"], 100);
  EXPECT_THAT(notes(compare(twin)), HasSubstr("no time in common"));
  const std::string micro = series("timestamp,level", 21, 0.5, [](double t) {
    return fmt::format("{:.0f},{}", 1e6 * t, 10 + t);
  });
  EXPECT_EQ(compare(micro, "--time-unit s,us")["matched_percent"], 100);
}

TEST_F(RealFiles, WithOtherNamesOrUnitsNameTheFlag) {
  box.write("twin.csv", series("time,tank.level", 11, 1, level_row));
  EXPECT_THAT(box.run("dronetwin fidelity real.csv twin.csv --mad level=1").err,
              HasSubstr("--pair"));
  EXPECT_EQ(compare(box.read("twin.csv"), "--pair level=tank.level")["matched_percent"], 100);
  box.write("real.csv", series("time,level (cm)", 11, 1, level_row));
  const std::string metres = series(
      "time,level", 11, 1, [](double t) { return fmt::format("{},{} m", t, (10 + t) / 100); });
  EXPECT_THAT(notes(compare(metres)), HasSubstr("in m, and in cm"));
  EXPECT_EQ(compare(metres)["matched_percent"], 100);
  EXPECT_EQ(compare(metres, "--scale level=1")["matched_percent"], 0);
  EXPECT_EQ(compare(metres, "--scale level=100")["matched_percent"], 100);
}

TEST_F(RealFiles, LoseAMissingRowOnBothSides) {
  box.write("twin.csv", series("time,level", 11, 1,
                               [](double t) { return t == 4 ? "4,unavailable" : level_row(t); }));
  EXPECT_THAT(notes(compare(box.read("twin.csv"))), HasSubstr("1 row with a missing value"));
  const Json summary = compare(box.read("twin.csv"), "--skip-missing --out out");
  EXPECT_EQ(summary["matched_percent"], 100);
  EXPECT_EQ(summary["physical_rows"], 10);
  EXPECT_EQ(box.csv("out/alignment.csv").at(4).at("physical_row"), "6");
  box.write("real.csv", "level\n1\n2\n\"\"\n4\n");
  EXPECT_EQ(compare("level\n1\n2\n3\n4\n", "--skip-missing")["gap_runs"], 0);
}

TEST_F(RealFiles, WhoseTimesAreAllTheSameAreComparedByRows) {
  box.write("real.csv", "date,level\n2025-03-13,1\n2025-03-13,2\n2025-03-13,3\n");
  const Json summary = compare("date,level\n2025-03-14,9\n2025-03-14,9\n2025-03-14,3\n");
  EXPECT_NEAR(summary["matched_percent"].get<double>(), 100.0 / 3, 1e-9);
  EXPECT_EQ(compare("t,time_step,level\n0,1,1\n1,1,2\n2,1,3\n")["matched_percent"], 100);
}

TEST_F(RealFiles, CountAHoleAgainstTheTwinButNotAgainstTheLog) {
  const auto with_hole = [](double step) {
    return series("time,level", static_cast<int>(100 / step), step,
                  [](double t) { return t >= 10 && t < 90 ? "" : level_row(t); });
  };
  for (const double step : {0.25, 1.0, 2.0}) {
    box.write("real.csv", series("time,level", 100, 1, level_row));
    EXPECT_NEAR(compare(with_hole(step))["matched_percent"].get<double>(), 20, 2) << step;
    box.write("real.csv", with_hole(step));
    EXPECT_GE(compare(series("time,level", 100, 1, level_row))["matched_percent"], 95) << step;
  }
}

TEST_F(RealFiles, MayHaveASolversExtraSteps) {
  const std::string twin = series("time,level", 11, 1, [](double t) {
    return t == 4 ? level_row(4) + "\n4.1,14.1\n4.2,14.2\n4.3,14.3" : level_row(t);
  });
  EXPECT_EQ(compare(twin)["matched_percent"], 100);
}

TEST_F(RealFiles, DoNotMatchAtExactlyTheMad) {
  const auto tenths = [](int offset) {
    return series("time,v", 100, 1, [=](double t) {
      return fmt::format("{},{:.1f}", t, 20 + 0.3 * t + 0.1 * offset);
    });
  };
  box.write("a.csv", tenths(0));
  box.write("b.csv", tenths(1));
  EXPECT_EQ(box.json("dronetwin fidelity a.csv b.csv --mad v=0.1")["matched_percent"], 0);
  EXPECT_EQ(box.json("dronetwin fidelity a.csv b.csv --mad v=0.1000001")["matched_percent"], 100);
}

TEST_F(RealFiles, ShowNanosecondsAsDates) {
  box.write("real.csv", "time,level\n1700000000000000000,1\n1700000001000000000,2\n");
  box.write("twin.csv", "time,level\n1700000000000000000,1\n1700000001000000000,9\n");
  EXPECT_THAT(box.run("dronetwin fidelity real.csv twin.csv --mad level=1").out,
              HasSubstr("2023-11-14T22:13:21Z"));
}

TEST_F(RealFiles, AreAuditedWithoutTheirTimesAndIndexes) {
  for (const int rows : {200, 2000}) {
    for (const auto& [name, start, step] :
         {std::tuple("time", 1.7e9, 3600.0), {"Unnamed: 0", 0, 1}, {"k", 1, 1}}) {
      std::mt19937_64 random(3);
      const auto draw = [&] { return static_cast<double>(random() % 1000) / 1000; };
      const std::string table =
          series(std::string(name) + ",observed,a,b,c", rows, step, [&, from = start](double t) {
            const std::array values{draw(), draw(), draw(), draw()};
            return fmt::format("{},{},{},{},{}", from + t, values[0], values[1], values[2],
                               values[3]);
          });
      const Json summary = audit(table);
      EXPECT_EQ(summary["ad"], audit(table, "--ignore '" + std::string(name) + "'")["ad"]);
      EXPECT_GT(summary["ad"]["p"], 1e-3);
      EXPECT_THAT(notes(summary), HasSubstr("--keep"));
      EXPECT_EQ(audit(table, "--keep '" + std::string(name) + "'")["ad"]["p"] < 1e-6, true);
    }
  }
}

TEST_F(RealFiles, AreNotAuditedWithAColumnThatIsNoReplication) {
  // Each row has a level of its own, about which the outcome and the replications scatter.
  const auto table = [](const std::string& header, double factor, const auto& last) {
    std::mt19937_64 random(5);
    const auto draw = [&] { return static_cast<double>(random() % 1000) / 1000; };
    return series(header, 120, 1, [&](double /*row*/) {
      const double level = 50 * draw();
      std::string row = fmt::format("{}", level + draw());
      for (int i = 0; i < 4; ++i) row += fmt::format(",{}", factor * (level + draw()));
      const double scatter = draw();
      return fmt::format("{},{}", row, factor * last(level, scatter));
    });
  };
  const auto like_the_rest = [](double level, double scatter) { return level + scatter; };
  const std::string plain = "observed,a,b,c,d,e";
  const Json of_five = audit(table(plain, 1, like_the_rest))["ad"];
  const Json of_four = audit(table(plain, 1, like_the_rest), "--ignore e")["ad"];
  ASSERT_NE(of_five, of_four);
  const auto answers = [&](const std::string& text, const std::string& cause) {
    box.write("a.csv", text);
    std::vector<Json> results;
    for (const std::string& command : offered_commands(box, "dronetwin audit a.csv", cause))
      results.push_back(box.json(command)["ad"]);
    return results;
  };
  // The first is neither the highest nor the lowest, and the second is near the others.
  EXPECT_EQ(answers(table(plain, 1, [](double, double x) { return 50 * x; }), "lie apart").at(0),
            of_four);
  EXPECT_EQ(answers(table(plain, 1, [](double at, double) { return at + 1; }), "lie apart").at(0),
            of_four);
  EXPECT_THAT(answers(table("observed (m),a (m),b (m),c (m),d (m),e (cm)", 1,
                            [](double level, double x) { return 100 * (level + x); }),
                      "another unit"),
              testing::ElementsAre(of_four, of_five));
  EXPECT_EQ(
      audit(table("observed (h),a (min),b (min),c (min),d (min),e (min)", 60, like_the_rest))["ad"],
      of_five);
  EXPECT_EQ(answers(table("gauge,a,b,c,d,e", 1, like_the_rest), "--observed").at(0), of_five);
}

TEST_F(RealFiles, AreAuditedWithTotalsHolesAndRowNames) {
  const Json totals =
      audit("day,observed,a,b\nMon,5,4,6\nTue,7,6,5\nWed,4,5,6\nTotal,16,15,17\n", "--ignore day");
  EXPECT_EQ(totals["decisions"], 3);
  EXPECT_THAT(notes(totals), HasSubstr("--keep-totals"));
  EXPECT_EQ(audit("observed,a,b\n5,4,6\n6,,8\n,1,2\n",
                  "--skip-missing --rank plain --out out")["decisions"],
            2);
  EXPECT_EQ(box.csv("out/ranks.csv").at(1).at("simulated_mean"), "8");
  audit("\"obs\" \"a\" \"b\"\n\"1\" 9 8 7\n\"2\" 3 4 2\n", "--observed obs --rank plain --out r");
  EXPECT_EQ(box.csv("r/ranks.csv").at(1).at("rank"), "0.5");
}

}  // namespace

}  // namespace dronetwin::test
