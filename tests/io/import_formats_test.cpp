#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/scene/read.hpp"
#include "io/text/gzip.hpp"
#include "support/imports.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST(ImportDegrees, AreTheSameHoweverTheyAreWritten) {
  const Scenario expected = imported("time,lat,lon\n0,-33.9,-0.001\n1,-33.901,0.002\n").scenario;
  for (const char* text : {"time,lat,N/S,lon,E/W\n0,33.9,S,0.001,W\n1,33.901,S,0.002,E\n",
                           "time,lat,lon,heading\n0,-33.9,-0.001,E\n1,-33.901,0.002,W\n",
                           "time,lat,N/S,lon,E/W\n0,3354,S,0.06,W\n1,3354.06,S,0.12,E\n",
                           "time,lat,lon\n0,33.9S,0.001W\n1,33.901S,0.002E\n",
                           "time;lat;lon\n0;33,9° S;W 0,001\n1;33,901° S;E 0,002\n",
                           "time,lat,lon\n0,-339000000,-10000\n1,-339010000,20000\n"})
    EXPECT_EQ(imported(text).scenario, expected) << text;
  const std::string millionths = "time,lat,lon\n0,-33900000,-1000\n1,-33901000,2000\n";
  EXPECT_THAT(refusal([&] { imported(millionths); }), HasSubstr("--units-per-degree"));
  EXPECT_EQ(imported(millionths, {.columns = {.units_per_degree = 1e6}}).scenario, expected);
  EXPECT_THAT(refusal([&] {
                imported("0 1 2.5 3.5\n10 1 2.6 3.7\n20 1 2.7 3.9\n",
                         {.columns = {.units_per_degree = 1e6}});
              }),
              HasSubstr("no columns of degrees"));
  // 2^29 semicircles are 45°, where 11,930 of them are a thousandth of a degree, or 111 m north.
  EXPECT_NEAR(imported("time,position_lat,position_long\n0,536870912,0\n1,536882842,9000\n")
                  .scenario.scene.size.y,
              111, 1);
}

TEST(ImportTimes, StartAgainWithEachTrackButPassMidnight) {
  const auto steps_of = [](const std::string& rows) {
    return imported("id,time,x,y\n" + rows, {.step = Duration{3600}, .max_gap = Duration{1e6}})
        .scenario.steps;
  };
  EXPECT_EQ(
      steps_of("1,1:00:00,0,0\n1,12:00:00,1,1\n1,22:00:00,2,2\n2,0:00:00,0,1\n2,9:00:00,1,2\n"),
      22);
  EXPECT_EQ(steps_of("1,22:00:00,0,0\n1,23:00:00,1,1\n2,1:00:00,0,1\n2,2:00:00,1,2\n"), 4);
  EXPECT_EQ(steps_of("1,23:00:00,0,0\n1,1:00:00,1,1\n2,22:00:00,0,1\n2,2:00:00,1,2\n"), 4);
}

class ImportLimits : public testing::Test {
 protected:
  using Times = std::initializer_list<const char*>;

  std::string command(Times times, const std::string& flags, const char* header) const {
    std::string text = fmt::format("{},x,y\n", header);
    int row = 0;
    for (const char* time : times) text += fmt::format("{},{},0\n", time, row++);
    box.write("t.csv", text);
    return "dronetwin scene import t.csv a.yaml " + flags;
  }
  int steps(Times times, const std::string& flags, const char* header = "time") const {
    return box.json(command(times, flags, header))["steps"];
  }
  std::string refusal(Times times, const std::string& flags, const char* header = "time") const {
    return box.run(command(times, flags, header)).err;
  }

  Sandbox box;
};

TEST_F(ImportLimits, FallInTheYearOfDatesThatHaveNone) {
  EXPECT_EQ(steps({"02/28 10:00:00", "02/29 10:00:00", "03/01 10:00:00", "03/02 10:00:00"},
                  "--to '03/01 10:00:00'"),
            2);
  const Times new_year = {"12/30 10:00:00", "12/31 10:00:00", "01/01 10:00:00", "01/02 10:00:00"};
  EXPECT_EQ(steps(new_year, "--from '01/01 10:00:00'"), 1);
  EXPECT_EQ(steps(new_year, "--from '12/31 10:00:00'"), 2);
  const Times winter = {"12/31 10:00:00", "01/01 10:00:00", "02/29 10:00:00", "03/01 10:00:00"};
  EXPECT_EQ(steps(winter, "--step 1d --to '02/29 10:00:00'"), 1 + 31 + 28);
  EXPECT_EQ(steps(winter, "--step 1d"), 1 + 31 + 29);
  EXPECT_THAT(refusal(new_year, "--to 2024-01-01"), HasSubstr("a date without a year"));
  EXPECT_THAT(refusal({"2023-03-20", "2023-03-21"}, "--from '20/03 12:00:00'"),
              HasSubstr("a date such as"));
}

TEST_F(ImportLimits, FallOnTheDayOfTimesThatHaveNone) {
  EXPECT_EQ(steps({"23:58:00", "23:59:00", "00:00:00", "00:01:00"}, "--from 00:00:00"), 1);
  EXPECT_EQ(steps({"00:01:00", "00:00:00", "23:59:00", "23:58:00"}, "--to 23:59:00"), 1);
  EXPECT_EQ(steps({"01:00:00", "01:01:00", "01:02:00"}, "--to 23:59:00"), 2);
}

TEST_F(ImportLimits, AreWrittenInDigitsWhereTheFileIs) {
  const Times clock = {"095940", "095950", "100000", "100010", "100020"};
  EXPECT_EQ(steps(clock, "--from 100000"), 2);
  EXPECT_THAT(refusal(clock, "--to 100070"), HasSubstr("a time of day such as"));
  EXPECT_EQ(steps({"2023-03-20,095940", "2023-03-20,095950", "2023-03-20,100000",
                   "2023-03-20,100010", "2023-03-20,100020"},
                  "--to 100010", "date,time"),
            3);
  EXPECT_EQ(steps({"20230320102000", "20230320102010", "20230320102020"}, "--to 20230320102010"),
            1);
  EXPECT_EQ(steps({"20230330", "20230331", "20230401"}, "--to 20230331", "date"), 1);
  const Times spreadsheet = {"45000", "45001", "45002", "45003", "45004"};
  EXPECT_EQ(steps(spreadsheet, "--from 45003", "date"), 1);
  EXPECT_EQ(steps(spreadsheet, "--from 86400", "date"), 3);
}

TEST_F(ImportLimits, CountAClockInTheUnitOfTheFile) {
  const Times numbers = {"0", "60000", "120000", "180000"};
  EXPECT_EQ(steps(numbers, "--from 00:02:00", "time_ms"), 1);
  EXPECT_THAT(refusal(numbers, "--to 00:02:00", "frame"), HasSubstr("count frames"));
}

TEST(ImportIds, KeepTheirThousandsApartFromAZeroFraction) {
  const auto ids_of = [](const std::string& text, const std::string& wanted = "") {
    ImportSettings options;
    if (!wanted.empty()) options.table.where = {{"id", wanted}};
    const auto tracks = imported(text, options).scenario.scene.tracks;
    std::vector<Index> ids;
    for (const RecordedTrack& track : tracks->tracks()) ids.push_back(track.id);
    return ids;
  };
  using Ids = std::vector<Index>;
  for (const char separator : {';', '\t'}) {
    std::string commas = "id;t;x;y\n1;0;0,5;0\n1,0;1;1;0\n1.000;2;0,5;5\n1.000;3;1;5\n";
    std::ranges::replace(commas, ';', separator);
    EXPECT_EQ(ids_of(commas), (Ids{1, 1000}));
    EXPECT_EQ(ids_of(commas, "1"), Ids{1});
    EXPECT_EQ(ids_of(commas, "1000"), Ids{1000});
    EXPECT_EQ(ids_of(commas, "1.000"), Ids{1000});
  }
  const std::string points = "id;t;x;y\n1;0;0.5;0\n1.000;1;1;0\n2.0;0;2;1\n2.000;1;3;1\n";
  EXPECT_EQ(ids_of(points), (Ids{1, 2}));
  EXPECT_EQ(ids_of(points, "2"), Ids{2});
  EXPECT_EQ(ids_of("id,t,x,y\n.0,0,0.5,0\n.0,1,1,0\n1,0,2,1\n1,1,3,1\n").size(), 2);
}

TEST(ImportTimes, KeepTheLastStepOfUnixSecondsWithFractions) {
  std::string text = "time,x,y\n";
  for (int i = 0; i <= 30; ++i)
    text += fmt::format("{}.{},{},{}\n", 1'800'000'000 + i / 10, i % 10, i, i);
  const ImportedTracks tracks = imported(text);
  EXPECT_EQ(std::tuple(tracks.step, tracks.scenario.steps), std::tuple(0.1, 30));
}

TEST(ImportTimes, TakeDurationsWithAUnit) {
  const Sandbox box;
  box.write("ms.csv", "time_ms,x,y\n0,0,0\n4000,1,1\n8000,2,2\n");
  const Json summary = box.json("dronetwin scene import ms.csv a.yaml --step 0.5s --from 2s");
  EXPECT_EQ(std::tuple(summary["step"], summary["steps"]), std::tuple(500, 12));
  box.write("frames.csv", "frame,x,y\n0,0,0\n4,1,1\n");
  EXPECT_THAT(box.run("dronetwin scene import frames.csv a.yaml --step 2s").err,
              HasSubstr("count frames"));
  box.write("stanford.txt", "0 1 1 3 3 0 0 0 0 \"Biker\"\n0 5 5 7 7 4 0 0 0 \"Biker\"\n");
  EXPECT_THAT(box.run("dronetwin scene import stanford.txt a.yaml --step 2s").err,
              HasSubstr("count frames"));
}

TEST(ImportBoxes, LeaveOutRowsWithoutAnIdentity) {
  const ImportedTracks tracks =
      imported("1,4,0,0,2,2,1,-1,-1,-1\n1,-1,90,90,2,2,1,-1,-1,-1\n2,4,3,4,2,2,1,-1,-1,-1\n");
  EXPECT_EQ(tracks.scenario.scene.size, (Vec2{3, 4}));
  EXPECT_THAT(all_notes(tracks), HasSubstr("1 row with the id -1"));
}

std::string sumo_file(const std::string& settings, double stride) {
  std::string text = "<fcd-export>" + settings;
  int step = 0;
  for (const char* time : {"23:59:59", "24:00:00", "1:00:00:01"}) {
    text += fmt::format(
        "<timestep time='{0}'><vehicle id='v' x='{1}' y='{1}'/><person id='p' x='{1}' y='{1}' "
        "vehicle='v'/></timestep>",
        time, 20 + stride * step++);
  }
  return text + "</fcd-export>";
}

TEST(ImportSumo, ReadsDaysAndLeavesOutPassengers) {
  const ImportedTracks tracks = imported(sumo_file("", 5));
  EXPECT_EQ(std::tuple(tracks.scenario.steps, tracks.scenario.scene.tracks->tracks().size()),
            std::tuple(2, 1));
  EXPECT_THAT(all_notes(tracks), HasSubstr("3 rows of passengers"));
}

TEST(ImportSumo, KnowsARiderByTheVehicleAtItsPosition) {
  std::string text = "<fcd-export>";
  for (int time = 0; time < 3; ++time)
    text += fmt::format(
        "<timestep time='{0}'><vehicle id='v' x='{0}' y='0'/><person id='in' x='{0}' "
        "y='0'/><person id='out' x='{0}' y='2'/></timestep>",
        time);
  const auto recording = imported(text + "</fcd-export>").scenario.scene.tracks;
  ASSERT_EQ(recording->tracks().size(), 2);
  EXPECT_EQ(recording->tracks()[0].name, "person out");
}

TEST(ImportSumo, BelievesItsGeoSettingOnlyIfThePositionsAgree) {
  const std::string geo = "<metadata><fcd-output.geo value=\"true\"/></metadata>";
  EXPECT_NEAR(imported(sumo_file(geo, 0.0005)).scenario.scene.size.y, 110.7, 0.5);
  EXPECT_EQ(imported(sumo_file(geo, 5)).scenario.scene.size.y, 10);
  EXPECT_THAT(refusal([] { imported(sumo_file("", 0.0005)); }), HasSubstr("--lon x --lat y"));
  EXPECT_NEAR(
      imported(sumo_file("", 0.0005), {.columns = {.position = {"x", "y"}, .degrees = true}})
          .scenario.scene.size.y,
      110.7, 0.5);
  EXPECT_NEAR(
      imported(sumo_file(geo, 0.008), {.columns = {.position = {"x", "y"}}}).scenario.scene.size.y,
      0.016, 1e-9);
}

/// Writes one track, with a segment for each list of seconds.
std::string gpx_file(const std::vector<std::vector<int>>& segments, const std::string& name = "") {
  std::string text =
      "<g:gpx xmlns:g='http://www.topografix.com/GPX/1/1'><g:trk><g:name>" + name + "</g:name>";
  for (const std::vector<int>& seconds : segments) {
    text += "<g:trkseg>";
    for (const int second : seconds)
      text += fmt::format(
          "<g:trkpt lat='1.0{0:02}' "
          "lon='1.0{0:02}'><g:time>2025-01-01T00:00:{0:02}Z</g:time></g:trkpt>",
          second);
    text += "</g:trkseg>";
  }
  return text + "</g:trk></g:gpx>";
}

TEST(ImportGpx, HasNoObjectBetweenTwoSegments) {
  const std::string paused = gpx_file({{0, 1, 2}, {6, 7, 8}});
  EXPECT_EQ(where(imported(paused), 1, 5), std::nullopt);
  EXPECT_NE(where(imported(paused), 1, 7), std::nullopt);
  EXPECT_NE(where(imported(paused, {.max_gap = Duration{5}}), 1, 5), std::nullopt);
  // The pause is shorter than an interval within a segment, which must stay bridged.
  const ImportedTracks uneven = imported(gpx_file({{0, 1, 2}, {5, 6, 7, 12, 13}}));
  const std::span<const Recording::Stay> stays = uneven.scenario.scene.tracks->stays();
  ASSERT_EQ(stays.size(), 2);
  EXPECT_EQ(std::tuple(stays[0].last, stays[1].first, stays[1].last), std::tuple(3, 6, 14));
}

TEST(ImportGpx, IsReadInTheEncodingThatIsNamed) {
  const std::string file =
      "<?xml version='1.0' encoding='KOI8-R'?>" + gpx_file({{0, 1}}, "\xf2\xc5\xcb\xc1");
  EXPECT_THROW(imported(file), WrongEncoding);
  const ImportedTracks tracks = import_tracks(decode("t.gpx", file, {"koi8-r"}), {});
  EXPECT_EQ(tracks.scenario.scene.tracks->tracks()[0].name, "1 Река");
}

TEST(ImportFormats, ThatHoldNoTracksAreRefusedWithTheCause) {
  EXPECT_THAT(refusal([] { imported("<gpx><rte><rtept lat='1' lon='1'/></rte></gpx>"); }),
              HasSubstr("only routes"));
  EXPECT_THAT(refusal([] { imported("# made today\n$node_(3) set X_ 1.0\n"); }),
              HasSubstr("ns-2 movements"));
}

TEST(GzipFiles, AreReadWithinTheLimitOnTheirUnpackedSize) {
  const Sandbox box;
  box.run(
      "printf 'time,x,y\\n0,0,0\\n' | gzip >t.csv.gz; printf '1,3,4\\n' | gzip >>t.csv.gz; "
      "head -c 30 t.csv.gz >cut.gz; yes | head -c 1048577 | gzip >big.gz");
  const NamedScenario named = load_scenario((box / "t.csv.gz").string());
  EXPECT_EQ(std::tuple(named.label, named.scenario.scene.size), std::tuple("t", Vec2{3, 4}));
  EXPECT_THAT(refusal([&] { read_source(box / "cut.gz"); }), HasSubstr("cut short"));
  EXPECT_THAT(refusal([&] { gunzipped("big.gz", box.read("big.gz"), kMebibyte); }),
              HasSubstr("unpacked file is larger than the limit of 1 MiB"));
}

}  // namespace
}  // namespace dronetwin::test
