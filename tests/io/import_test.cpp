#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <random>

#include "io/scene/read.hpp"
#include "io/scene/write.hpp"
#include "support/imports.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

TEST(Import, InterpolatesBetweenFixesAndLeavesGapsEmpty) {
  const ImportedTracks tracks = imported(
      "id,time,x,y\n7,10,100,50\n7,14,108,54\n7,15,108,60\n7,40,100,50\n7,42,102,50\n8,13,104,"
      "52\n8,17,104,56\n",
      {.step = Duration{2}, .max_gap = Duration{4}});
  EXPECT_EQ(tracks.scenario.scene.size, (Vec2{8, 10}));
  EXPECT_EQ(tracks.scenario.steps, 16);
  EXPECT_EQ(where(tracks, 7, 1), (Vec2{0, 0}));
  EXPECT_EQ(where(tracks, 7, 2), (Vec2{4, 2}));
  EXPECT_EQ(where(tracks, 7, 3), (Vec2{8, 4}));
  EXPECT_EQ(where(tracks, 7, 4), std::nullopt);
  EXPECT_EQ(where(tracks, 7, 16), (Vec2{0, 0}));
  EXPECT_EQ(where(tracks, 8, 2), std::nullopt);
  EXPECT_EQ(where(tracks, 8, 3), (Vec2{4, 3}));
  EXPECT_EQ(where(tracks, 8, 4), (Vec2{4, 5}));
  EXPECT_EQ(where(tracks, 8, 5), std::nullopt);
  EXPECT_DOUBLE_EQ(tracks.scenario.scene.model.range, 10 * std::sqrt(80.0) / 50);
  EXPECT_EQ(tracks.scenario.threats, Threats{});
}

TEST(Import, GivesTheSameSceneFromEveryFormat) {
  const Scenario expected =
      imported("id,frame,x,y\n1,0,0,0\n1,5,10,20\n2,0,30,5\n2,5,30,10\n").scenario;
  for (const char* text :
       {"# frame id x y\nA "
        "title\n0.0\t1.0\t0\t0\n0.0\t2.0\t30\t5\n5.0\t1.0\t10\t20\n5.0\t2.0\t30\t10\n",
        "Track ID;t;X (m);Y (m)\n2;5;30,0;10\n1;5;10;20\n2;0;30;5\n1;0;0;0\n1;0;0;0\n2;3;;\n",
        "0,1,-1,98,2,4,1,-1,-1,-1\n5,1,9,78,2,4,1,-1,-1,-1\n0,2,29,93,2,4,1,-1,-1,-1\n5,2,29,88,2,"
        "4,1,-1,-1,-1\n5,3,500,500,2,4,0,-1,-1,-1\n",
        "1 -1 98 1 102 0 0 0 0 \"A\"\n1 9 78 11 82 5 0 0 0 \"A\"\n2 29 93 31 97 0 0 0 0 \"B\"\n2 "
        "29 88 31 92 5 0 1 0 \"B\"\n2 0 0 9 9 10 1 0 0 \"B\"\n",
        "<!-- <a> --><fcd-export><timestep time='0'><vehicle id='1' x='0' y='0'/><vehicle id='2' "
        "x='30' y='5'/></timestep><timestep time='2'/><timestep time='5.00'><vehicle id='1' x='10' "
        "y='20'/><vehicle id='2' x='30' y='10'/></timestep></fcd-export>"}) {
    EXPECT_EQ(imported(text).scenario, expected) << text;
    EXPECT_TRUE(holds_tracks({"t.txt", text})) << text;
  }
  EXPECT_EQ(from_yaml(scenario_yaml(expected)), expected);
}

TEST(Import, TurnsDegreesIntoMetresAlsoAcrossTheDateLine) {
  const auto distance = [](const std::string& from, const std::string& to) {
    const ImportedTracks tracks = imported(
        "<gpx><trk><trkseg><trkpt " + from + "><time>2020-01-01T00:00:00Z</time></trkpt><trkpt " +
        to + "><time>2020-01-01T00:00:09Z</time></trkpt></trkseg></trk></gpx>");
    return length(*where(tracks, 1, 1) - *where(tracks, 1, 2));
  };
  // On WGS 84, a degree along the equator is 111,319 m; one of latitude is 110,574 m there, and
  // 111,412 m at 60°.
  EXPECT_NEAR(distance("lat='0' lon='179.5'", "lat='0' lon='-179.5'"), 111'319, 450);
  EXPECT_NEAR(distance("lat='-0.5' lon='30'", "lat='0.5' lon='30'"), 110'574, 450);
  EXPECT_NEAR(distance("lat='59' lon='10'", "lat='61' lon='10'"), 2 * 111'412, 450);
  // Vincenty's own example: Flinders Peak to Buninyong.
  EXPECT_NEAR(
      distance("lat='-37.95103342' lon='144.42486789'", "lat='-37.65282114' lon='143.92649554'"),
      54'972, 220);
}

TEST(Import, FindsTheIdOrNamesTheFlag) {
  const ImportedTracks buses = imported(
      "id,vehicle_id,trip_id,time,x,y\n1,b,1,0,0,0\n2,b,2,1,1,1\n3,a,3,1,2,0\n4,a,3,2,2,1\n");
  EXPECT_EQ(buses.scenario.scene.tracks->tracks()[0].name, "b");
  EXPECT_THAT(all_notes(buses), HasSubstr(R"("vehicle_id", and not from "trip_id")"));
  const std::string two = "track_id,vehicle_id,time,x,y\n1,1,0,0,0\n1,2,1,1,1\n2,2,2,2,0\n";
  EXPECT_THAT(refusal([&] { imported(two); }),
              testing::AllOf(HasSubstr("\"track_id\" and \"vehicle_id\""), HasSubstr("--id")));
  EXPECT_EQ(imported(two, {.columns = {.id = "vehicle_id"}}).scenario.steps, 2);
  EXPECT_THAT(refusal([] { imported("id,time,a,b\n1,1,1,1\n"); }), HasSubstr("--x and --y"));
  EXPECT_THAT(refusal([] { imported("1 2 3 4 5\n"); }), HasSubstr("by number"));
}

TEST(Import, CutsByDatesAndDropsPlacesThatAreNone) {
  const std::string ships =
      "MMSI,BaseDateTime,LAT,LON\n211000001,20/03/2021 00:20,55,10\n211000001,20/03/2021 "
      "00:22,55.01,10.01\n211000001,20/03/2021 00:23,91,181\n211000001,20/03/2021 "
      "00:24,55.02,10\n211000001,20/03/2021 00:25,0,0\n211000001,20/03/2021 00:26,55.03,10\n";
  const ImportedTracks all = imported(ships);
  EXPECT_EQ(all.step, 120);
  EXPECT_EQ(all.scenario.steps, 3);
  EXPECT_NEAR(all.scenario.scene.size.y, 3340, 10);
  const ImportedTracks part = imported(ships, {.step = Duration{60},
                                               .from = Field("2021-03-20T00:21:00Z", {}),
                                               .to = Field("20/03/2021 00:23", {})});
  EXPECT_EQ(part.scenario.steps, 2);
  EXPECT_NEAR(where(part, 211'000'001, 1).value().y, 556.6, 2);
}

TEST(Import, TakesNoBirdsThatTakeTurnsForOne) {
  std::string birds = "bird_name,time,x,y\n";
  for (int time = 0; time < 30; ++time)
    birds +=
        fmt::format("{},{},{},{}\n", time % 2 == 0 ? "Eric" : "Nico", time, time, time % 2 * 100);
  EXPECT_EQ(imported(birds).columns.found.id, "bird_name");
  EXPECT_THAT(all_notes(imported("time,x,y\n0,0,0\n1,1,2\n")), HasSubstr("all one track"));
}

TEST(Import, TellsAConvoyFromACoarseClockByItsNamesOrAsks) {
  const auto convoy = [](const char* prefix) {
    std::string text = "craft,time,x,y\n";
    for (int row = 0; row < 90; ++row)
      text += fmt::format("{0}{1},{2},{3},{3}\n", prefix, row % 3, row / 3, row);
    return text;
  };
  EXPECT_EQ(imported(convoy("uav")).columns.found.id, "craft");
  EXPECT_THAT(refusal([&] { imported(convoy("")); }),
              testing::AllOf(HasSubstr("--id craft"), HasSubstr("--keep-strays")));
  EXPECT_EQ(imported(convoy(""), {.keep_strays = true}).scenario.steps, 89);
}

TEST(Import, TakesAColumnForTheIdOnlyIfObjectsLeapWhereItChanges) {
  const auto id_with = [](double leap) {
    std::string text = "leg,time,x,y\n";
    for (int time = 0; time < 60; ++time)
      text += fmt::format("{},{},{},{}\n", time / 20, time, time,
                          leap * (time < 20   ? 0
                                  : time < 40 ? 1
                                              : 2));
    return imported(text).columns.found.id;
  };
  EXPECT_EQ(id_with(50), "leg");
  EXPECT_EQ(id_with(1), std::nullopt);
}

TEST(Import, ReadsFromAndToAsTheFileHasItsDates) {
  const std::string days = "id,time,x,y\n1,03/04/2021,0,0\n1,03/05/2021,1,1\n1,03/14/2021,2,5\n";
  EXPECT_EQ(imported(days, {.from = Field("03/06/2021", {})}).scenario.steps, 8);
  EXPECT_EQ(imported(days, {.to = Field("259200", {})}).scenario.steps, 3);
}

TEST(Import, LeavesOutMovebanksOutliers) {
  const ImportedTracks tracks = imported(
      "visible,timestamp,location-long,location-lat,individual-local-identifier\ntrue,0,8,47,"
      "a\nfalse,1,9,49,a\ntrue,2,8.01,47.01,a\n");
  EXPECT_LT(tracks.scenario.scene.size.y, 1200);
}

TEST(Import, RefusesTooManyFixesAndTooLongARun) {
  std::string many = "id,t,x,y\n";
  while (many.size() < 8 * 5'100'000) many += "1,1,1,1\n";
  EXPECT_THAT(refusal([&] { imported(many); }), HasSubstr("limit of 5,000,000 fixes"));
  const Outcome outcome = Sandbox().run("dronetwin run walkers --steps 100000");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("the recording has only"));
}

TEST(Import, OfTheBuiltInCsvIsTheBuiltInScene) {
  const Sandbox box;
  box.json("dronetwin scene import walkers a.yaml");
  EXPECT_EQ(scene((box / "a.yaml").string()), scene("walkers"));
}

TEST(RecordedData, ImportsWithTheCountsOfItsMakers) {
  SKIP_WITHOUT_REFERENCE_DATA("tracks");
  const Sandbox box;
  const auto summary = [&](const std::string& file) {
    return box.json("dronetwin scene import " + reference_data("tracks/" + file)->string() +
                    " a.yaml");
  };
  const Json crowd = summary("ucy-students03.txt");
  EXPECT_EQ(std::tuple(crowd["tracks"], crowd["most_present"], crowd["step"], crowd["steps"]),
            std::tuple(434, 52, 10, 540));
  EXPECT_THAT(summary("sdd-gates8.txt")["notes"].dump(), HasSubstr("18,291 rows marked as lost"));
  EXPECT_EQ(summary("mot-tud-stadtmitte.txt")["tracks"], 10);
  EXPECT_EQ(summary("buses.csv")["tracks"], 8);
  EXPECT_EQ(summary("lake.gpx")["most_present"], 1);
}

}  // namespace

}  // namespace dronetwin::test
