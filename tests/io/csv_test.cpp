#include <gmock/gmock.h>

#include "io/csv/chooser.hpp"
#include "io/csv/table.hpp"
#include "io/csv/times.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

Notes table_notes;

CsvTable table_of_speeds(const std::string& text, const TableSettings& options = {}) {
  table_notes.clear();
  return {decode("t.csv", text), std::array<std::string_view, 1>{"speed"}, 4, options, table_notes};
}

std::vector<std::optional<double>> speeds(const std::string& text,
                                          const TableSettings& options = {}) {
  const CsvTable table = table_of_speeds(text, options);
  return table.numbers(table.column("speed")).values;
}

/// The times of these cells, in a table with semicolons.
TimeColumn times_in(const std::vector<std::string>& cells, const TableSettings& options = {}) {
  std::string text = "time;speed\n";
  for (const std::string& cell : cells) text += cell + ";0.5\n";
  return read_times(table_of_speeds(text, options), 0);
}

TEST(CsvFile, IsTheSameHoweverItWasSaved) {
  for (const char* text :
       {"t,speed\n1,0.5\n2,-12.25\n", "\xef\xbb\xbft;Speed (m/s)\r\n1;0,5\r\n2;-12,25",
        "t\tspeed\r1\t0.5\r2\t-12.25\r", "sep=|\nt|speed\n1|0.5\n2|-12.25",
        "\"t\", \"speed\"\n\"a,\"\"b\"\"\nc\" , \"0.5\" \n\n,\n2,  -1225e-2,,\n",
        "Speed\n\nt,speed\n1,.5\n2,-12.25", "A log, of May;;\nt;speed;\n1;0,5;\n2;-12,25;",
        "speed\n0,5\n-12,25\n", "t,speed\ns,m/s\n1,0.5\n2,-12.25",
        "t,speed\n1,0.5 m/s\n2,-12.25m/s", "t  speed\n1  0.5\n  2 -12.25 \n",
        "\"t\"\t\"speed\"\n\"1\"\t1\t0.5\n\"2\"\t2\t-12.25\n", "# speed,t\n0.5,1\n-12.25,2",
        "t,speed\n1,0.5\n2,-12.25\nTotal,-11.75", "t,speed\n1,0.5\n2,-12.25\n,-11.75",
        "t,speed\n1,0.5\nt,speed\n2,-12.25", "SPEED,speed\n1,0.5\n2,-12.25",
        "t,speed\n1,\"0,5\"\n2,\"-12,25\""}) {
    EXPECT_THAT(speeds(text), testing::ElementsAre(0.5, -12.25)) << text;
  }
}

TEST(CsvFile, ReadsThousandsWhereTheMarkIsClear) {
  for (const char* text : {"t,speed\n1,\"1,250.5\"\n2,\"2,000\"", "t;speed\n1;1.250,5\n2;2.000",
                           "t;speed\n1;1 250,5\n2;2\u00a0000", "t;speed\n1;1'250.5\n2;2'000"}) {
    EXPECT_THAT(speeds(text), testing::ElementsAre(1250.5, 2000)) << text;
    EXPECT_THAT(table_notes, testing::IsEmpty());
  }
}

TEST(CsvFile, SaysOrAsksWhereAMarkMayMeanThousands) {
  EXPECT_THAT(speeds("t;speed\n0;1.200\n1;2"), testing::ElementsAre(1.2, 2));
  EXPECT_THAT(table_notes,
              testing::ElementsAre(testing::HasSubstr("may mean 1200; --decimal comma")));
  const std::string hundreds = "t;speed\n0;1.200\n1;980";
  EXPECT_THAT(refusal([&] { speeds(hundreds); }),
              testing::HasSubstr("If it means 1200, give --decimal comma"));
  EXPECT_THAT(speeds(hundreds, {.decimal = DecimalMark::comma}), testing::ElementsAre(1200, 980));
  EXPECT_THAT(table_notes, testing::IsEmpty());
  // Of several files, one that shows its own mark keeps it.
  EXPECT_THAT(speeds("t,speed\n0,1.200", {.decimal = DecimalMark::comma, .one_of_several = true}),
              testing::ElementsAre(1.2));
}

TEST(CsvFile, LosesOnlyALastRowThatIsCutOff) {
  EXPECT_THAT(speeds("speed,t\n21,1\n2"), testing::ElementsAre(21));
  EXPECT_THAT(table_notes, testing::ElementsAre(testing::HasSubstr("middle of line 3")));
}

TEST(CsvFile, OfOneColumnHasAMissingValueInABlankLine) {
  const TableSettings skip{.skip_missing = true};
  EXPECT_THAT(speeds("speed\n1\n\n3\n4\n\n", skip), testing::ElementsAre(1, std::nullopt, 3, 4));
  EXPECT_THAT(speeds("speed\n\n1\n\n3\n\n4\n\n", skip), testing::ElementsAre(1, 3, 4));
}

TEST(CsvFile, SkipsAndFiltersOnlyWhenAsked) {
  EXPECT_THAT(speeds("t,speed\n1,unavailable\n2,\n3,NULL\n4,7", {.skip_missing = true}),
              testing::ElementsAre(std::nullopt, std::nullopt, std::nullopt, 7));
  EXPECT_THAT(speeds("car,speed\na,1\nb,2\nA,3", {.where = {{"car", "a"}}}),
              testing::ElementsAre(1, 3));
  EXPECT_THAT(speeds("car,speed\na,1\nb,2\nSum,3", {.keep_totals = true}),
              testing::ElementsAre(1, 2, 3));
  EXPECT_THAT(speeds("car,speed\nmax,1\nb,2\nmax,3"), testing::ElementsAre(1, 2, 3));
}

TEST(CsvFile, NotesAWantedValueThatNoRowHas) {
  const std::string text = "car,speed\na,1\nb,2\nc,3";
  EXPECT_THAT(speeds(text, {.where = {{"car", "a"}, {"car", "C"}}}), testing::ElementsAre(1, 3));
  EXPECT_THAT(table_notes, testing::IsEmpty());
  EXPECT_THAT(speeds(text, {.where = {{"car", "a"}, {"car", "d"}}}), testing::ElementsAre(1));
  EXPECT_THAT(table_notes,
              testing::ElementsAre(testing::HasSubstr(R"(has "d" in the column "car")")));
}

TEST(CsvTimes, AreTheSameHoweverTheyAreWritten) {
  constexpr double kExpected = 1'742'000'490;  // date -u -d '2025-03-15 01:01:30' +%s
  for (const char* text :
       {"2025-03-15T01:01:30Z", "2025-03-15 01:01:30.000", "2025-03-15T02:01:30+01:00",
        "2025-03-14 19:31:30 -0530", "2025/03/15 01:01:30 UTC", "15.03.2025 01:01:30",
        "15/03/25 1:01:30", "3/15/2025 1:01:30 AM", "15-Mar-2025 01:01:30",
        "Sat, 15 Mar 2025 01:01:30 GMT", "March 15, 2025 01:01:30", "20250315T010130Z",
        "2025-03-15 02:01:30 CET", "2025-03-14 21:01:30 EDT", "2025-03-15 06:31:30 IST",
        "1742000490", "1742000490000", "1742000490000000", "1742000490000000000"}) {
    const TimeColumn times = times_in({text});
    EXPECT_EQ(times.values[0], kExpected) << text;
    EXPECT_TRUE(times.on_calendar) << text;
  }
  EXPECT_EQ(iso_date(3e33), iso_date(9e11));
  EXPECT_EQ(iso_date(kExpected + 0.25), "2025-03-15T01:01:30.25Z");
  EXPECT_EQ(read_times(table_of_speeds("Date,Time,speed\n15/03/2025,01:01:30,1"), 1).values[0],
            kExpected);
}

TEST(CsvTimes, KeepNanosecondsAndPassMidnight) {
  const TimeColumn fine = times_in({"1700000000000000001", "1700000000000000101"});
  EXPECT_NEAR(static_cast<double>(*fine.values[1] - *fine.values[0]), 1e-7, 1e-9);
  EXPECT_THAT(times_in({"23:59:30", "00:00:10"}).values, testing::ElementsAre(86'370, 86'410));
  EXPECT_THAT(times_in({"12:30 AM", "12:30 PM"}).values, testing::ElementsAre(1800, 45'000));
  EXPECT_THAT(times_in({"5", "7.5"}).values, testing::ElementsAre(5, 7.5));
}

TEST(CsvTimes, CountOnThroughAnHourThatIsLostOrRepeated) {
  EXPECT_THAT(times_in({"58:00.0", "59:30.5", "01:00.0"}).values,
              testing::ElementsAre(3480, 3570.5, 3660));
  const auto minutes_of = [](const std::string& day) {
    const auto times = times_in({day + " 01:55", day + " 01:05", day + " 02:05"}).values;
    return std::pair((*times[1] - *times[0]) / 60, (*times[2] - *times[0]) / 60);
  };
  EXPECT_EQ(minutes_of("2024-11-03"), std::pair(10.0L, 70.0L));
  EXPECT_EQ(minutes_of("2024-11-04"), std::pair(-50.0L, 10.0L)) << "This is a Monday.";
  const auto packed = times_in({"2023123118", "2024010100"}).values;
  EXPECT_EQ(*packed[1] - *packed[0], 6 * 3600);
  EXPECT_EQ(times_in({"2023123118", "2023123199"}).values[1], 2'023'123'199);
}

TEST(CsvTimes, ThatAreDurationsKnowNoMidnight) {
  EXPECT_THAT(times_in({"0 days 01:00:00", "0 days 23:00:00", "-1 days +23:58:00"}).values,
              testing::ElementsAre(3600, 82'800, -120));
  EXPECT_THAT(times_in({"0:00:01", "23:00:00", "1 day, 0:00:00", "2 days, 0:00:01"}).values,
              testing::ElementsAre(1, 82'800, 86'400, 172'801));
}

TEST(CsvTimes, MayStartOnALeapDayWithoutAYear) {
  const auto times = times_in({"02/29 23:00:00", "03/01 01:00:00"}).values;
  EXPECT_EQ(times[1].value() - times[0].value(), 7200);
}

TEST(CsvTimes, AreAClockOrASpreadsheetsDaysOnlyIfTheirValuesShowIt) {
  EXPECT_THAT(times_in({"95940", "95950", "100000", "100010"}).values,
              testing::ElementsAre(35'980, 35'990, 36'000, 36'010));
  EXPECT_THAT(times_in({"10000", "10100", "10200", "10300"}).values,
              testing::ElementsAre(10'000, 10'100, 10'200, 10'300));
  EXPECT_EQ(times_in({"95940", "95950", "100000", "100010"}, {.time_units = {1}}).values[2],
            100'000);
  EXPECT_EQ(times_in({"20250315010130"}).values[0], 1'742'000'490);
  EXPECT_THAT(times_in({"25570.0006944444", "25570.0013888889"}).values,
              testing::ElementsAre(86'460, 86'520));
  EXPECT_FALSE(times_in({"45000.033333", "45000.066667"}).on_calendar);
}

TEST(CsvTimes, WithoutAYearPassNewYearAndALeapDay) {
  const auto hours_apart = [](const std::vector<std::string>& cells) {
    const TimeColumn times = times_in(cells);
    return (*times.values[1] - *times.values[0]) / 3600;
  };
  EXPECT_EQ(hours_apart({"12/31  24:00:00", "01/01  01:00:00"}), 1);
  EXPECT_EQ(hours_apart({"12/31  23:00:00", "01/01  01:00:00"}), 2);
  EXPECT_EQ(hours_apart({"02/28  12:00:00", "02/29  12:00:00"}), 24);
}

TEST(CsvTimes, AreInTheColumnThatAdvances) {
  const auto time_column = [](const std::string& text) {
    const CsvTable table = table_of_speeds(text);
    return ColumnChooser(table).find(roles::kTime);
  };
  EXPECT_EQ(time_column(",frame,speed\n0,0,1\n1,2,1\n2,4,1"), 1);
  EXPECT_EQ(time_column(",frame,speed\n0.5,0,1\n1.0,2,1\n1.5,4,1"), 0);
  EXPECT_EQ(time_column(",reaction_time,speed\n0,0.4,1\n1,0.1,1\n2,0.9,1\n3,0.2,1"), std::nullopt);
  EXPECT_EQ(time_column("reaction_time,speed\n0.4,1\n0.1,1\n0.9,1\n0.2,1"), std::nullopt);
  EXPECT_EQ(time_column("speed,updates,seen\n1,0,2024-05-01\n1,2,2024-05-02"), 2);
  EXPECT_EQ(time_column("step,speed\n0,1\n0,1\n1,1\n1,1"), std::nullopt);
}

TEST(CsvFile, HasAHeaderOnlyIfARowDoesNotLookLikeTheValues) {
  const auto second_column = [](const std::string& text, std::string_view name) {
    const CsvTable table(decode("t.csv", text), std::array{name}, 9, {}, table_notes);
    return table.numbers(table.column(name)).values;
  };
  for (const auto& [text, name] : std::vector<std::pair<std::string, std::string>>{
           {"0.0 5\n0.5 2\n1.0 7\n", "2"},
           {"1;5;0,5\n2;2;1,5\n3;7;2,5\n", "2"},
           {"0,1\n9,5\n9,2\n9,7\n", "1"},
           {"2019,2020\n9,5\n9,2\n9,7\n", "2020"},
           {"# a run of today\n# time tx\n0 5\n1 2\n2 7\n", "tx"},
           {"#time,tx\n0,5\n# a pause\n1,2\n2,7\n", "tx"}})
    EXPECT_THAT(second_column(text, name), testing::ElementsAre(5, 2, 7)) << text;
  EXPECT_THAT(refusal([] { speeds("1,2\n3,4\n"); }), testing::HasSubstr("has no header"));
}

TEST(CsvTimes, AskWhetherTheDayOrTheMonthComesFirst) {
  const std::vector<std::string> either{"01/02/2024", "01/03/2024"};
  EXPECT_THAT(refusal([&] { times_in(either); }), testing::HasSubstr("--dates"));
  const auto days_apart = [](const TimeColumn& times) {
    return (*times.values[1] - *times.values[0]) / kSecondsInADay;
  };
  EXPECT_EQ(days_apart(times_in(either, {.dates = DateOrder::day_first})), 29);
  EXPECT_EQ(days_apart(times_in(either, {.dates = DateOrder::month_first})), 1);
  EXPECT_EQ(days_apart(times_in({"01/02/2024", "01/13/2024"})), 11);
  EXPECT_EQ(days_apart(times_in({"01/02/2024 18:00", "01/03/2024 06:00"})), 0.5);
  EXPECT_EQ(days_apart(times_in({"01/02/2024 18:00", "02/02/2024 06:00"})), 0.5);
  EXPECT_THAT(refusal([] { times_in({"22-08-04", "22-08-05"}); }), testing::HasSubstr("ymd"));
  EXPECT_EQ(days_apart(times_in({"2024-02", "2024-03"})), 29);
  EXPECT_EQ(days_apart(times_in({"2017-08-05 05", "2017-08-05 17"})), 0.5);
  EXPECT_THAT(refusal([] { times_in({"2023-02-28", "2023-02-29"}); }), testing::HasSubstr("row 2"));
}

TEST(CsvFile, NamesEachFault) {
  for (const auto& [text, message] : std::map<std::string, std::string>{
           {"t,sped\n1,2", "did you mean \"sped\"? Expected one of: t, sped"},
           {"t,speed\n1,2\n2,\n", "t.csv:3: row 2, column \"speed\": found an empty cell"},
           {"t,speed\n\n1,n/a", "t.csv:3: row 1, column \"speed\": found \"n/a\""},
           {"t,speed\n1,NaN", "--skip-missing"},
           {"t,speed\n1,inf", "expected a number"},
           {"t,speed\n1,2 cm\n2,1 m", "a number in cm"},
           {"t,speed\n1,2\n2,1O", "without a unit"},
           {"speed\n1\n\"\"\n3", "row 2"},
           {"t,speed\n1,0,5", "decimal comma"},
           {"t,speed\n1,\"1,234\"", "thousands"},
           {"t;speed\n1;0.5\n2;1,23", "read as a point"},
           {"t,speed\n", "no rows"},
           {"t,speed\n\"1,2\n3,4", "never closed"},
           {"Speed,SPEED\n1,2", "both called"},
           {"speed\n1\n2\n3\n4\n5", "limit of 4 rows"}}) {
    EXPECT_THAT(refusal([&, file = text] { speeds(file); }), testing::HasSubstr(message)) << text;
  }
}

}  // namespace
}  // namespace dronetwin::test
