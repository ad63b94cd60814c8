#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <cmath>

#include "io/csv/dates.hpp"
#include "support/answers.hpp"
#include "support/sandbox.hpp"

// Which rows of two traces `fidelity` takes for the same moment.
namespace dronetwin::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// This is 2024-06-05T00:00:00Z.
constexpr double kFifthOfJune = 1'717'545'600;

/// Has a row for each time from `first` to `last`, unless `row` gives none.
std::string trace_text(const std::string& header, int first, int last, int step,
                       const std::function<std::string(int)>& row) {
  std::string text = header + "\n";
  for (int time = first; time <= last; time += step) {
    if (const std::string line = row(time); !line.empty()) text += line + "\n";
  }
  return text;
}

/// No two rows match unless they are of the same time.
std::string rising(int time) { return fmt::format("{},{}", time, 3 * time); }
std::string minute(int time) { return iso_date(kFifthOfJune + 60 * time); }
std::string rising_by_minute(int time) { return fmt::format("{},{}", minute(time), 3 * time); }

class FidelityPairing : public testing::Test {
 protected:
  std::string command(const std::string& real, const std::string& twin,
                      const std::string& flags) const {
    box.write("real.csv", real);
    box.write("twin.csv", twin);
    return "dronetwin fidelity real.csv twin.csv " + flags;
  }
  Json compare(const std::string& real, const std::string& twin,
               const std::string& flags = "--mad x=0.5") const {
    return box.json(command(real, twin, flags));
  }
  /// Gives the share that matches under each answer to a question.
  std::vector<double> answers(const std::string& real, const std::string& twin,
                              const std::string& cause) const {
    std::vector<double> shares;
    for (const std::string& answer :
         offered_commands(box, command(real, twin, "--mad x=0.5"), cause))
      shares.push_back(box.json(answer)["matched_percent"]);
    return shares;
  }
  /// Gives the share that matches, and the number of rows that were judged.
  static std::pair<double, int> result(const Json& summary) {
    return {summary["matched_percent"], summary["physical_rows"]};
  }
  static std::pair<double, int> all_of(int rows) { return {100, rows}; }

  Sandbox box;
};

TEST_F(FidelityPairing, JudgesTheCommonPeriodAndReportsTheRestApart) {
  const std::string real = trace_text("time,x", 0, 99, 1, rising);
  const Json summary = compare(real, trace_text("time,x", 30, 150, 1, rising), "--mad x=1 --out o");
  EXPECT_EQ(result(summary), all_of(70));
  EXPECT_EQ(summary["covered_percent"], 70);
  EXPECT_EQ(summary["outside"], Json::parse(R"([{"trace":"physical","rows":30,"from":0,"to":29},
                                                {"trace":"digital","rows":51,"from":100,"to":150}])"));
  EXPECT_THAT(box.read("o/report.html"), HasSubstr("covers 70% of the physical trace"));
  EXPECT_EQ(result(compare(real, trace_text("time,x", 12, 180, 4, rising))), all_of(22));
  EXPECT_EQ(result(compare(trace_text("time,x", 0, 60, 6, rising_by_minute),
                           trace_text("time,x", 5, 900, 1, rising_by_minute))),
            all_of(10));
}

TEST_F(FidelityPairing, LetsNoTwinPassOnASliver) {
  const std::string real = trace_text("time,x", 0, 199, 1, rising_by_minute);
  EXPECT_EQ(compare(real, trace_text("time,x", 0, 19, 1, rising_by_minute))["verdict"],
            "inconclusive");
  const auto diverging = [](int t) { return t < 20 ? rising_by_minute(t) : minute(t) + ",NaN"; };
  for (const int step : {1, 2})
    EXPECT_EQ(compare(real, trace_text("time,x", 0, 199, step, diverging))["verdict"],
              "inconclusive");
  const auto sparse = [](int t) { return t % 10 == 0 ? rising_by_minute(t) : minute(t) + ","; };
  EXPECT_EQ(compare(real, trace_text("time,x", 0, 199, 1, sparse))["verdict"], "faithful");
  EXPECT_EQ(compare(trace_text("time,x", 0, 19, 1, rising_by_minute), real)["verdict"], "faithful");
}

TEST_F(FidelityPairing, HoldsAValueThatIsLoggedOnChange) {
  const std::string valve = "time,x\n0,0\n13,1\n50,0\n58,1\n79,1\n";
  const auto open_in = [](int from, int to) {
    return trace_text("time,x", 0, 79, 1, [=](int t) {
      return fmt::format("{},{:d}", t, (t >= from && t < to) || t >= 58);
    });
  };
  for (const char* flags : {"--exact x", "--mad x=0.1"}) {
    EXPECT_EQ(result(compare(valve, open_in(13, 50), flags)), all_of(80));
    EXPECT_EQ(result(compare(open_in(13, 50), valve, flags)), all_of(80));
    // This twin is right in each row of the log, and wrong for 36 of the 80 seconds.
    EXPECT_EQ(compare(valve, open_in(13, 14), flags)["unaligned_percent"], 55);
  }
  EXPECT_EQ(result(compare(valve, open_in(13, 14), "--exact x --logged samples")), all_of(5));
  const Json both = compare(valve, "time,x\n0,0\n13,1\n21,0\n58,1\n79,1\n", "--exact x");
  EXPECT_NEAR(both["unaligned_percent"].get<double>(), 100 * 50.0 / 79, 0.2);
  EXPECT_EQ(both["verdict"], "unfaithful");
  EXPECT_EQ(result(compare("time,x\n0,0\n13,1\n30,unavailable\n50,0\n58,1\n79,1\n", open_in(13, 30),
                           "--exact x")),
            all_of(60));
}

TEST_F(FidelityPairing, HoldsNoSamplesAtUnevenTimes) {
  const std::string readings = "time,x\n0,0\n7,21\n9,27\n31,93\n40,120\n";
  const std::string twin = trace_text("time,x", 0, 40, 1, rising);
  EXPECT_EQ(result(compare(readings, twin)), all_of(5));
  EXPECT_NEAR(compare(readings, twin, "--mad x=0.5 --logged changes,samples")["unaligned_percent"],
              100 * 5.0 / 41, 1e-9);
}

TEST_F(FidelityPairing, FindsTheClocksThatBelongTogether) {
  EXPECT_EQ(result(compare(trace_text("taken,x", 0, 60, 1, rising_by_minute),
                           trace_text("valid,x", 0, 60, 4, rising_by_minute))),
            all_of(16));
  EXPECT_EQ(result(compare(trace_text("ticks,x", 0, 60, 1, rising),
                           trace_text("Step,x", 0, 60, 4, rising))),
            all_of(16));
  const auto with_wall = [](double start, double pace) {
    return [=](int step) { return fmt::format("{},{}", start + pace * step, rising(step)); };
  };
  const std::string real = trace_text("timestamp,step,x", 0, 60, 1, with_wall(kFifthOfJune, 7));
  EXPECT_EQ(result(compare(real, trace_text("timestamp,step,x", 0, 60, 4, with_wall(1.8e9, 2)))),
            all_of(16));
  EXPECT_THAT(answers(real, trace_text("timestamp,step,x", 0, 40, 4, with_wall(1.8e9, 2)),
                      "in different ways"),
              ElementsAre(testing::Lt(50), 100));
  EXPECT_THAT(answers(trace_text("age,x", 0, 60, 1, rising), trace_text("k,x", 0, 60, 4, rising),
                      "rises like a clock"),
              ElementsAre(100, testing::Lt(50)));
}

TEST_F(FidelityPairing, ReadsTheDatesOfOneFileInTheLightOfTheOther) {
  const std::string dated = trace_text("time,x", -25 * 1440, 600, 60, rising_by_minute);
  const auto written = [](const char* form) {
    return trace_text("time,x", 120, 480, 120, [=](int t) {
      return fmt::format(fmt::runtime(form), t / 60, 45'448 + t / 1440.0, 3 * t);
    });
  };
  for (const char* form : {"06/05/2024 {0:02}:00,{2}", "05/06/2024 {0:02}:00,{2}", "{1:.8f},{2}"}) {
    EXPECT_EQ(result(compare(written(form), dated)), all_of(4)) << form;
    EXPECT_EQ(result(compare(dated, written(form))), all_of(4)) << form;
  }
  // Both 6 May and 5 June lie within these dates.
  EXPECT_THAT(answers(written("06/05/2024 {0:02}:00,{2}"),
                      trace_text("time,x", -50 * 1440, 600, 60, rising_by_minute),
                      "whether the day or the month"),
              ElementsAre(0, 100, testing::Lt(1)));
  EXPECT_EQ(result(compare(written("{0:02}:00:00,{2}"),
                           trace_text("time,x", 0, 600, 30, rising_by_minute))),
            all_of(4));
}

TEST_F(FidelityPairing, AsksAboutDurationsThatMayBeInAnotherUnit) {
  const auto stretched = [](int factor, int step) {
    return trace_text("time,x", 0, 60, step,
                      [=](int t) { return fmt::format("{},{}", factor * t, 3 * t); });
  };
  EXPECT_THAT(answers(stretched(1, 1), stretched(3, 1), "lasts 3 times as long"),
              ElementsAre(testing::Lt(50), 100, 100));
  EXPECT_EQ(answers(stretched(1, 1), stretched(1000, 5), "another unit").at(0), 100);
  EXPECT_EQ(
      answers(trace_text("time,x", 0, 60, 1, rising_by_minute), stretched(1, 5), "another unit")
          .at(0),
      100);
  EXPECT_EQ(result(compare(stretched(1, 1), stretched(1000, 1))), all_of(61));
  EXPECT_EQ(compare(stretched(1, 1), stretched(3, 1), "--mad x=0.5 --time-unit s")["verdict"],
            "unfaithful");
}

TEST_F(FidelityPairing, AsksAboutTimesThatCannotBeUsed) {
  const std::string twin = trace_text("time,x", 0, 30, 1, rising);
  const std::string two_rooms = trace_text("room,time,x", 0, 30, 1, [](int t) {
    return fmt::format("hall,{}\nloft,{},-9", rising(t), t);
  });
  EXPECT_THAT(answers(two_rooms, twin, "several series"), ElementsAre(100, 0, testing::Lt(50), 0));
  const std::string in_turn = trace_text("entity_id,time,x", 0, 30, 1, [](int t) {
    return t % 2 == 0 ? "hall," + rising(t) : fmt::format("loft,{},-9", t);
  });
  EXPECT_EQ(answers(in_turn, trace_text("time,x", 0, 30, 2, rising), "several series").at(0), 100);
  const std::string rebooted =
      trace_text("time,x", 0, 30, 1, [](int t) { return fmt::format("{},{}", t % 26, 3 * t); });
  EXPECT_EQ(answers(rebooted, twin, "starts again").at(0), 100);
  const std::string unreadable =
      trace_text("time,x", 0, 30, 1, [](int t) { return t == 9 ? "soon,27" : rising(t); });
  EXPECT_THAT(answers(unreadable, twin, "soon"), ElementsAre(100));
  for (const std::string& same : {two_rooms, rebooted, unreadable})
    EXPECT_EQ(compare(same, same)["matched_percent"], 100);
}

TEST_F(FidelityPairing, TakesRowsAsTheyAreIfTheirTimesWereCutShort) {
  const auto cut = [](int t) { return fmt::format("{},{}", t / 10 * 10, 3 * t); };
  EXPECT_EQ(
      result(compare(trace_text("time,x", 0, 59, 1, cut), trace_text("time,x", 0, 59, 1, rising))),
      all_of(60));
}

TEST_F(FidelityPairing, ConvertsKnownUnits) {
  const auto in = [](const std::string& name, double factor, double offset = 0) {
    return trace_text("time," + name, 0, 9, 1,
                      [=](int t) { return fmt::format("{},{}", t, offset + factor * 3 * t); });
  };
  EXPECT_EQ(result(compare(in("x (MW)", 1), in("x (kW)", 1000))), all_of(10));
  EXPECT_EQ(result(compare(in("x [m/s]", 1), in("x [km/h]", 3.6))), all_of(10));
  EXPECT_EQ(result(compare(in("x (°C)", 1), in("x (°F)", 1.8, 32))), all_of(10));
  EXPECT_EQ(result(compare(in("x_mm", 1), in("x_cm", 0.1), "--mad x_mm=0.5 --pair x_mm=x_cm")),
            all_of(10));
  EXPECT_EQ(result(compare(in("x (real)", 1), in("x (sim)", 1))), all_of(10));
  EXPECT_THAT(answers(in("x (kW)", 1), in("x (kWh)", 1), "different things"), ElementsAre(100));
  EXPECT_THAT(answers(in("x", 1), in("model.x", 1), "unknown column"), ElementsAre(100));
}

TEST_F(FidelityPairing, LeavesOutThePartnerOfAMissingValueOnlyIfThereIsOne) {
  EXPECT_EQ(result(compare("x\n1\n2\nNA\n4\n5\n", "x\n1\n2\n3\n4\n5\n")), all_of(4));
  const Json extra = compare("x\n1\n2\nNA\n4\n5\n", "x\n1\n2\n4\n5\n");
  EXPECT_EQ(result(extra), all_of(4));
  EXPECT_THAT(extra["notes"].dump(), Not(HasSubstr("the same of")));
  const auto spike = [](const char* value) {
    return [=](int t) { return t == 7 ? fmt::format("7,{}", value) : rising(t); };
  };
  EXPECT_EQ(result(compare(trace_text("time,x", 0, 20, 1, spike("500")),
                           trace_text("time,x", 0, 25, 1, spike("")))),
            all_of(20));
  EXPECT_EQ(result(compare("x\na\nunknown\nb\n", "x\na\nb\nb\n", "--exact x")), all_of(2));
  EXPECT_EQ(compare("x\na\nunknown\nb\n", "x\na\nb\nunknown\n", "--exact x")["physical_rows"], 3);
}

TEST_F(FidelityPairing, JudgesAllOfAPhysicalTraceWhoseRateChanges) {
  const std::string slowing = trace_text(
      "time,x", 0, 2000, 1, [](int t) { return t < 100 || t % 50 == 0 ? rising(t) : ""; });
  const auto wrong_later = [](int t) { return t < 100 ? rising(t) : fmt::format("{},-9", t); };
  EXPECT_EQ(result(compare(slowing, trace_text("time,x", 1, 2001, 4, rising))).first, 100);
  EXPECT_LT(compare(slowing, trace_text("time,x", 1, 2001, 4, wrong_later))["matched_percent"], 45);
  const std::string bursts =
      trace_text("time,x", 100, 2003, 1, [](int t) { return t % 100 < 4 ? rising(t) : ""; });
  EXPECT_EQ(result(compare(bursts, trace_text("time,x", 10, 2100, 20, rising))), all_of(20));
}

TEST_F(FidelityPairing, TellsLongStepsOfATwinFromAHole) {
  const std::string real = trace_text("time,x", 0, 2000, 5, rising);
  const auto solver = [](int error) {
    return trace_text("time,x", 0, 2000, 1, [=](int t) {
      return t < 400 ? rising(t) : t % 100 == 0 ? fmt::format("{},{}", t, 3 * t + error) : "";
    });
  };
  EXPECT_EQ(compare(real, solver(0))["matched_percent"], 100);
  EXPECT_LT(compare(real, solver(7))["matched_percent"], 30);
  const Json holed = compare(
      real, trace_text("time,x", 0, 2000, 1, [](int t) { return t / 500 == 1 ? "" : rising(t); }));
  EXPECT_NEAR(holed["matched_percent"].get<double>(), 75, 0.5);
  EXPECT_NEAR(holed["covered_percent"].get<double>(), 75, 0.5);
  EXPECT_THAT(holed["notes"].dump(), HasSubstr("count as gaps"));
}

TEST_F(FidelityPairing, DoubtsTheClockOfATwinThatAgreesRowByRow) {
  const std::string real = trace_text("timestamp,x", 0, 60, 1, rising_by_minute);
  const auto computed = [](int t) { return fmt::format("{},{}", iso_date(1.8e9 + t), 3 * t); };
  for (const int step : {1, 2})
    EXPECT_EQ(answers(real, trace_text("timestamp,x", 0, 60, step, computed), "computed").at(0),
              100);
  const auto with_own = [&](int t) { return fmt::format("{},{}", 60 * t, computed(t)); };
  EXPECT_EQ(result(compare(real, trace_text("sim_time,timestamp,x", 0, 60, 1, with_own))),
            all_of(61));
  const auto clocked = [](double origin, double pace) {
    return trace_text("time,x", 0, 60, 1,
                      [=](int t) { return fmt::format("{},{}", origin + pace * t, 3 * t); });
  };
  EXPECT_THAT(answers(clocked(0, 1), clocked(0, 1.15), "a row for each row"),
              ElementsAre(100, testing::Lt(50)));
  EXPECT_EQ(result(compare(clocked(20, 1), clocked(0, 1))), all_of(61));
  EXPECT_EQ(result(compare(trace_text("time,x", 20, 80, 1, rising), clocked(0, 1))), all_of(41));
}

TEST_F(FidelityPairing, LeavesOutALoneWrongDate) {
  const std::string real = trace_text("time,x", 0, 60, 1, [](int t) {
    return t == 0 ? "2000-01-01T00:00:00Z,0" : rising_by_minute(t);
  });
  const Json summary = compare(real, trace_text("time,x", 0, 60, 2, [](int t) {
                                 return fmt::format("{},{}", 60 * t, 3 * t);
                               }));
  EXPECT_EQ(result(summary), all_of(30));
  EXPECT_THAT(summary["notes"].dump(), HasSubstr("years from all others"));
}

TEST_F(FidelityPairing, AsksAboutAnUnnamedClockThoughTheRowsAreAsMany) {
  const std::string real = trace_text("day,x", 0, 60, 1, rising);
  for (const std::string& twin :
       {trace_text("day,x", 20, 80, 1, rising), trace_text("time,x", 0, 120, 2, rising)})
    EXPECT_THAT(answers(real, twin, "rises like a clock"), ElementsAre(100, testing::Lt(70)));
  EXPECT_EQ(result(compare(real, real)), all_of(61));
  const auto numbered = [](int t) { return fmt::format("{},{}", 100 + t, 3 * t); };
  EXPECT_EQ(result(compare(real, trace_text("id,x", 0, 60, 1, numbered))), all_of(61));
}

TEST_F(FidelityPairing, WeighsChangesAtTheSameTimesByHowLongTheyHold) {
  const auto log = [](int longest) {
    return trace_text("last_changed,x", 0, 40, 1, [=](int i) {
      return fmt::format("{},{}", i * i + (i > 30 ? 14'400 : 0), i == 30 ? longest : i % 3);
    });
  };
  EXPECT_NEAR(compare(log(0), log(5), "--exact x")["matched_percent"].get<double>(), 10, 1);
  EXPECT_EQ(result(compare(log(0), log(0), "--exact x")), all_of(41));
  EXPECT_EQ(compare("time,x\n0,a\n1,b\n2,a\n3,b\n4,a\n", "time,x\n0,a\n1,b\n2,a\n3,b\n4,b\n",
                    "--exact x")["matched_percent"],
            80);
}

TEST_F(FidelityPairing, AsksIfWeakSignsOfChangesMatter) {
  const auto at_squares = [](const std::string& header) {
    return trace_text(header, 0, 12, 1, [](int i) { return rising(i * i); });
  };
  EXPECT_THAT(answers(at_squares("last_updated,x"), trace_text("time,x", 0, 144, 1, rising),
                      "samples or changes"),
              ElementsAre(100, testing::Lt(20)));
  const std::string noisy_steps = trace_text("time,x", 0, 144, 5, [](int t) {
    return fmt::format("{},{}", t, 3 * std::pow(std::floor(std::sqrt(t)), 2) + t / 1000.0);
  });
  EXPECT_THAT(answers(at_squares("time,x"), noisy_steps, "samples or changes"),
              ElementsAre(testing::Lt(70), 100));
}

TEST_F(FidelityPairing, ConvertsNoUnitThatOnlyANameSuggests) {
  EXPECT_EQ(result(compare(trace_text("time,flow_m", 0, 9, 1, rising),
                           trace_text("time,flow_in", 0, 9, 1, rising),
                           "--mad flow_m=0.5 --pair flow_m=flow_in")),
            all_of(10));
}

TEST_F(FidelityPairing, OffersTheUnitThatTheIntervalsOrTheValuesShow) {
  const std::string real = trace_text("time,x", 0, 60, 1, rising_by_minute);
  // In seconds, this twin would last about as long as the real system.
  EXPECT_EQ(answers(real, trace_text("time,x", 0, 3300, 1, rising), "no unit").at(0), 100);
  const std::string wrong =
      trace_text("time,x", 0, 8, 1, [](int t) { return fmt::format("{},-9", t); });
  EXPECT_THAT(offered_commands(box, command(real, wrong, "--mad x=0.5"), "another unit"),
              testing::Contains(HasSubstr("--time-unit s,min")));
}

TEST_F(FidelityPairing, ReadsYearsAgainstDates) {
  const auto dated = [](int year) { return fmt::format("{}-01-01,{}", year, 3 * year); };
  const std::string twin = trace_text("date,x", 1960, 1990, 1, dated);
  EXPECT_EQ(result(compare(trace_text("year,x", 1900, 1980, 2, rising), twin)), all_of(11));
  const auto halves = [](int half) { return fmt::format("{},{}", half / 2.0, 1.5 * half); };
  EXPECT_EQ(result(compare(twin, trace_text("time,x", 3900, 4000, 1, halves))), all_of(31));
}

TEST_F(FidelityPairing, LetsNoTwinPassThatBreaksOff) {
  const auto diverging = [](int t) { return t < 60 ? rising(t) : fmt::format("{},NaN", t); };
  const std::string twin = trace_text("time,x", 0, 99, 1, diverging);
  EXPECT_EQ(compare(trace_text("time,x", 0, 99, 1, rising), twin)["verdict"], "inconclusive");
  EXPECT_EQ(compare(trace_text("time,x", 0, 50, 1, rising), twin)["verdict"], "faithful");
}

TEST_F(FidelityPairing, JoinsColumnsThatTakeTurns) {
  const std::string real = trace_text("time,x,y", 0, 20, 1, [](int t) {
    return t % 2 == 0 ? rising(t) + "," : fmt::format("{},,{}", t, -t);
  });
  const std::string twin =
      trace_text("time,x,y", 0, 20, 1, [](int t) { return fmt::format("{},{}", rising(t), -t); });
  EXPECT_EQ(result(compare(real, twin, "--mad x=0.1 --mad y=0.1")), all_of(19));
}

}  // namespace
}  // namespace dronetwin::test
