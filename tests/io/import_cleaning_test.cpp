#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <map>
#include <random>

#include "io/scene/tracks_picture.hpp"
#include "io/scene/write.hpp"
#include "support/imports.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// Writes two objects that go side by side for 40 steps. `place` may put a fix elsewhere.
std::string two_lanes(const std::function<Vec2(int id, int time, Vec2 usual)>& place) {
  std::string text = "id,time,x,y\n";
  for (int id = 0; id < 2; ++id) {
    for (int time = 0; time <= 40; ++time) {
      const Vec2 at = place(id, time, {1.0 * time, 30.0 * id});
      text += fmt::format("{},{},{},{}\n", id, time, at.x, at.y);
    }
  }
  return text;
}

const std::string kCalmLanes = two_lanes([](int, int, Vec2 usual) { return usual; });

/// Writes so many fixes of one object, which goes along the diagonal from `start`, by 1 a fix.
std::string diagonal_walk(int id, int fixes, double first_time, double interval, double start = 0) {
  std::string text;
  for (int i = 0; i < fixes; ++i)
    text += fmt::format("{0},{1},{2},{2}\n", id, first_time + i * interval, start + i);
  return text;
}

const Recording& recording_in(const ImportedTracks& tracks) {
  return *tracks.scenario.scene.tracks;
}

TEST(ImportCleaning, HasNothingToSayOfSoundTracks) {
  EXPECT_EQ(all_notes(imported(kCalmLanes)), "");
  EXPECT_EQ(Sandbox().json("dronetwin scene import walkers a.yaml")["notes"], Json::array());
}

TEST(ImportCleaning, LeavesOutAMoveThereAndBackAndNamesItsRow) {
  for (const double far : {60.0, 300.0, 9e6}) {
    const std::string text = two_lanes([&](int id, int time, Vec2 usual) {
      return id == 1 && time == 9 ? Vec2{far, 30} : usual;
    });
    const ImportedTracks tracks = imported(text);
    EXPECT_EQ(tracks.scenario.scene.size, (Vec2{40, 30})) << far;
    EXPECT_EQ(where(tracks, 1, 10), (Vec2{9, 30}));
    EXPECT_THAT(all_notes(tracks),
                AllOf(HasSubstr("row 51 (line 52)"), HasSubstr("--keep-strays")));
    EXPECT_EQ(imported(text, {.keep_strays = true}).scenario.scene.size.x, far);
  }
}

TEST(ImportCleaning, RemovesAnySpikesAndNothingElse) {
  for (unsigned seed = 1; seed <= 50; ++seed) {
    std::mt19937 random(seed);
    std::size_t spikes = 0;
    const ImportedTracks tracks = imported(two_lanes([&](int, int time, Vec2 usual) {
      if (time % 8 != 4 || random() % 3 != 0) return usual;
      ++spikes;
      return usual +
             direction_of(static_cast<double>(random() % 360)) * std::pow(10, 2 + random() % 2);
    }));
    EXPECT_EQ(std::tuple(recording_in(tracks).fix_count(), recording_in(tracks).tracks().size(),
                         tracks.scenario.scene.size),
              std::tuple(82 - spikes, 2, Vec2{40, 30}))
        << seed;
  }
}

TEST(ImportCleaning, LeavesOutAStaleStartAndAValueThatStandsForNone) {
  const auto fixes_with = [](const auto& place) {
    return recording_in(imported(two_lanes(place))).fix_count();
  };
  EXPECT_EQ(fixes_with([](int id, int time, Vec2 at) {
              return id == 0 && time < 4 ? at + Vec2{0, 5000} : at;
            }),
            78);
  EXPECT_EQ(fixes_with([](int id, int time, Vec2 at) {
              return id == 1 && time / 10 == 2 ? Vec2{-1, -1} : at;
            }),
            72);
  // Half of all fixes are lost here, so their moves are not unusual.
  EXPECT_EQ(fixes_with([](int, int time, Vec2 at) {
              return time % 2 == 1 ? Vec2{} : at + Vec2{4e5, 6e6};
            }),
            42);
}

TEST(ImportCleaning, CutsATrackThatLeapsForGood) {
  const ImportedTracks tracks = imported(two_lanes([](int, int, Vec2 at) {
    return Vec2{std::fmod(at.x + 20, 30), at.y};
  }));
  std::vector<std::tuple<Index, std::string, std::size_t>> found;
  for (const RecordedTrack& track : recording_in(tracks).tracks())
    found.emplace_back(track.id, track.name, track.fixes.size());
  using Track = decltype(found)::value_type;
  // A part is odd or even like its whole, so it is important at the same times.
  EXPECT_THAT(found, testing::ElementsAre(Track(0, "", 10), Track(1, "", 10),
                                          Track(2, "0 from 10", 30), Track(4, "0 from 40", 1),
                                          Track(5, "1 from 10", 30), Track(7, "1 from 40", 1)));
}

TEST(ImportCleaning, KeepsAnObjectThatSetsOffOrTravelsBetweenRareFixes) {
  std::string text = "id,time,x,y\n";
  for (int time = 0; time < 40; ++time) text += fmt::format("0,{},{},0\n", time, 0.01 * (time % 2));
  EXPECT_EQ(imported(text + "0,40,5,1\n0,41,10,2\n").scenario.scene.size, (Vec2{10, 2}));
  // A bird flies 22 km in one hour, and back in the next.
  std::string bird = "time_h,lat,lon\n";
  for (int hour = 0; hour < 40; ++hour)
    bird += fmt::format("{},{},{}\n", hour, hour == 20 ? 50.2 : 50.0, 8 + 1e-4 * hour);
  EXPECT_EQ(recording_in(imported(bird)).fix_count(), 40);
  EXPECT_EQ(recording_in(imported(bird, {.table = {.time_units = {1}}})).fix_count(), 39);
}

TEST(ImportCleaning, DeletesNoStayOfAnObjectThatMostlyRests) {
  const auto stays = [](const char* time_name, int interval) {
    std::string text = fmt::format("id,{},x,y\n", time_name);
    for (int i = 0; i < 90; ++i)
      text += fmt::format("1,{},{},{}\n", i * interval, i / 30 * 400 + i % 3, i % 5);
    const ImportedTracks tracks = imported(text);
    return std::pair(recording_in(tracks).tracks().size(), recording_in(tracks).fix_count());
  };
  using Counts = std::pair<std::size_t, std::size_t>;
  EXPECT_EQ(stays("time_s", 60), Counts(1, 90)) << "A van drives 400 m in a minute.";
  EXPECT_EQ(stays("time_s", 1), Counts(3, 90));
}

TEST(ImportCleaning, LeavesOutAnErrorThatGrowsOrLasts) {
  const auto shifted = [](std::map<int, double> by_time) {
    const ImportedTracks tracks = imported(two_lanes([&](int id, int time, Vec2 at) {
      return at + Vec2{0, id == 1 ? by_time[time] : 0};
    }));
    return std::tuple(recording_in(tracks).tracks().size(), recording_in(tracks).fix_count(),
                      tracks.scenario.scene.size.y);
  };
  EXPECT_EQ(shifted({{0, 5000}, {1, 2000}}), std::tuple(2, 80, 30));
  EXPECT_EQ(shifted({{20, 3000}, {21, 6000}, {22, 3000}}), std::tuple(2, 79, 30));
  EXPECT_EQ(shifted({{20, -15}, {21, -15}, {22, -15}, {23, -15}, {24, -15}}),
            std::tuple(2, 77, 30));
}

TEST(ImportCleaning, KeepsASlowTrackThatOutlastsAFastOne) {
  EXPECT_EQ(recording_in(imported("id,time,x,y\n" + diagonal_walk(1, 400, 0, 1) +
                                  diagonal_walk(2, 60, 0, 60)))
                .fix_count(),
            460);
}

TEST(ImportCleaning, LeavesOutLoneFixesFarOffInTimeOrPlace) {
  for (const char* rows : {"0,-9000,0,0\n", "1,1e9,40,30\n1,1000000001,40,30\n", "2,5,9000,0\n"})
    EXPECT_EQ(imported(kCalmLanes + rows).scenario, imported(kCalmLanes).scenario) << rows;
  EXPECT_EQ(imported(kCalmLanes + diagonal_walk(2, 9, 0, 1, 900)).scenario.scene.size.x, 908);
}

TEST(ImportCleaning, TellsAClockThatWasNeverSetFromAnOldRecording) {
  const auto fixes_with = [](const char* first_day) {
    std::string text = "id,time,x,y\n";
    for (int i = 0; i < 60; ++i)
      text += fmt::format("{0},{1} 00:{2:02},{2},{2}\n", i < 8 ? 1 : 2,
                          i < 8 ? first_day : "2020-05-01", i);
    return recording_in(imported(text)).fix_count();
  };
  EXPECT_EQ(fixes_with("1970-01-01"), 52);
  EXPECT_EQ(fixes_with("1980-01-06"), 52);
  EXPECT_EQ(fixes_with("1962-08-20"), 60);
}

TEST(ImportCleaning, TakesCoarseLapsWithoutAnIdForOneObject) {
  std::string text = "time,x,y\n";
  for (int i = 0; i < 60; ++i)
    text += fmt::format("{},{:.2f},{:.2f}\n", i, 9 * direction_of(45.0 * i).x,
                        9 * direction_of(45.0 * i).y);
  EXPECT_EQ(recording_in(imported(text)).fix_count(), 60);
}

TEST(ImportCleaning, LeavesOutTheIdOfNoObjectUnlessItMovesLikeOne) {
  EXPECT_EQ(
      imported(kCalmLanes + "-1,3,9,9\n-1,4,30,2\n-1,4,1,25\n-1,9,22,7\n-1,10,3,3\n").scenario,
      imported(kCalmLanes).scenario);
  EXPECT_EQ(recording_in(imported(kCalmLanes + diagonal_walk(-1, 9, 0, 1))).tracks().size(), 3);
}

TEST(ImportCleaning, AsksAboutATrackThatIsSeveralObjects) {
  const std::string zigzag = two_lanes([](int id, int time, Vec2 usual) {
    return Vec2{usual.x, 30.0 * ((id + time) % 2)};
  });
  EXPECT_THAT(refusal([&] { imported(zigzag); }),
              AllOf(HasSubstr("to and fro"), HasSubstr("give --keep-strays")));
  EXPECT_EQ(recording_in(imported(zigzag, {.keep_strays = true})).fix_count(), 82);
  EXPECT_THAT(all_notes(imported(kCalmLanes + "0,5,5.5,0\n")), HasSubstr("1 row left out"));
  const std::string again = two_lanes([](int, int, Vec2 usual) { return usual + Vec2{0, 5}; });
  EXPECT_THAT(refusal([&] { imported(kCalmLanes + again.substr(again.find('\n'))); }),
              HasSubstr("several places at once at 82 times"));
}

TEST(ImportCleaning, SpreadsRowsWithinACoarseTime) {
  std::string coarse = "id,time,x,y\n";
  for (int i = 0; i < 37; ++i) coarse += fmt::format("1,{0},{1},{1}\n", (i + 2) / 4 * 60, i);
  const ImportedTracks tracks = imported(coarse);
  EXPECT_EQ(tracks.step, 15);
  EXPECT_EQ(tracks.scenario, imported("id,time,x,y\n" + diagonal_walk(1, 37, 0, 1)).scenario);
}

TEST(ImportCleaning, SpreadsRowsWithinACoarseTimeOfALongTrack) {
  std::string coarse = "id,time,x,y\n";
  for (int i = 0; i < 100'000; ++i) coarse += fmt::format("1,{0},{1},{1}\n", i / 10, i);
  EXPECT_NEAR(imported(coarse).step, 0.1, 1e-9);
}

TEST(ImportGaps, AreJudgedByTheirOwnTrack) {
  // The fast object is lost from 29 to 50, while the slow one has a fix every 25.
  const ImportedTracks tracks =
      imported("id,time,x,y\n" + diagonal_walk(1, 30, 0, 1) + diagonal_walk(1, 101, 50, 1, 50) +
               diagonal_walk(2, 7, 0, 25));
  for (Time time = 1; time <= 151; ++time) {
    EXPECT_EQ(where(tracks, 1, time).has_value(), time <= 30 || time > 50) << time;
    EXPECT_TRUE(where(tracks, 2, time)) << time;
  }
  const std::string saved = scenario_yaml(tracks.scenario);
  EXPECT_THAT(saved, HasSubstr("breaks: |\n    1 51\n"));
  EXPECT_EQ(from_yaml(saved), tracks.scenario);
  std::string wrong = saved;
  wrong.replace(wrong.find("    1 51\n"), 8, "    1 45");
  EXPECT_THAT(refusal([&] { from_yaml(wrong); }), HasSubstr("no fix has this id and this time"));
}

TEST(ImportGaps, KeepAnObjectThatRests) {
  const auto half_way = [](const std::string& header, double restart) {
    return where(
        imported(header + diagonal_walk(1, 30, 0, 1) + diagonal_walk(1, 30, 229, 1, restart)), 1,
        130);
  };
  EXPECT_EQ(half_way("id,time,x,y\n", 29), (Vec2{29, 29}));
  EXPECT_EQ(half_way("id,time,x,y\n", 40), std::nullopt);
  EXPECT_EQ(half_way("id,frame,x,y\n", 29), std::nullopt);
}

TEST(ImportSteps, GoFromBurstToBurst) {
  std::string text = "id,time,x,y\n";
  for (int burst = 0; burst < 12; ++burst) text += diagonal_walk(1, 5, 600 * burst, 1, 20 * burst);
  const ImportedTracks tracks = imported(text);
  EXPECT_EQ(std::tuple(tracks.step, tracks.scenario.steps, recording_in(tracks).stays().size()),
            std::tuple(600, 11, 1));
  EXPECT_EQ(where(tracks, 1, 4), (Vec2{60, 60}));
}

TEST(ImportSteps, SkipTheTimeInWhichNothingMoves) {
  const std::string days = "id,time,x,y\n" + diagonal_walk(1, 20, 0, 1) +
                           diagonal_walk(2, 20, 86'400.5, 1) + diagonal_walk(2, 20, 172'800, 1);
  const ImportedTracks tracks = imported(days);
  EXPECT_EQ(tracks.scenario.steps, 60);
  EXPECT_EQ(where(tracks, 2, 21), (Vec2{0, 0}));
  EXPECT_EQ(where(tracks, 2, 41), std::nullopt);
  EXPECT_EQ(where(tracks, 2, 43), (Vec2{1, 1}));
  EXPECT_EQ(imported(days, {.keep_pauses = true}).scenario.steps, 172'819);
  EXPECT_EQ(imported(days, {.from = Field("0", {})}).scenario.steps, 172'819);
}

TEST(ImportSteps, AreShortEnoughForDronesToFollow) {
  // The world is 400 × 1, so the fastest drone moves 5 × 20 / 50 = 2 in a step, against 10.
  const std::string text = two_lanes([](int id, int time, Vec2) {
    return Vec2{10.0 * time, 1.0 * id};
  });
  const ImportedTracks tracks = imported(text);
  EXPECT_EQ(std::tuple(tracks.step, tracks.scenario.steps, all_warnings(tracks)),
            std::tuple(0.1, 400, ""));
  EXPECT_EQ(where(tracks, 1, 8), (Vec2{7, 1}));
  EXPECT_THAT(all_warnings(imported(text, {.step = Duration{1}})), HasSubstr("--step 0.1 "));
  EXPECT_EQ(imported(text, {.edits = {parse_edit(Field("model.walk_speed=11", {}))}}).step, 1);
}

TEST(ImportCommand, ShowsItsColumnsItsNotesAndAPicture) {
  const Sandbox box;
  box.write("t.csv", kCalmLanes + "0,41,9000,0\n0,42,,\n");
  const Outcome outcome = box.run("dronetwin scene import t.csv a.yaml --picture a.svg");
  EXPECT_THAT(outcome.out, HasSubstr("id \"id\", time \"time\", x \"x\" and y \"y\""));
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("is left out: row 83"),
                                 HasSubstr("dronetwin: note: t.csv: 1 row without a position")));
  EXPECT_THAT(box.read("a.svg"), AllOf(HasSubstr("The tracks"), HasSubstr("Objects present")));
  const Json summary = box.json("dronetwin scene import t.csv a.yaml");
  EXPECT_EQ(summary["columns"]["time"], "time");
  EXPECT_EQ(std::tuple(summary["warnings"].size(), summary["notes"].size()), std::tuple(0, 2));
  box.run("cp t.csv t.svg");
  EXPECT_EQ(box.run("dronetwin scene import t.svg b.yaml --picture t.svg").status, 2);
  EXPECT_EQ(box.read("t.svg"), box.read("t.csv"));
}

TEST(ImportPicture, CountsTheObjectsOfEachStep) {
  const Figure figure = tracks_figure(
      imported("id,time,x,y\n1,0,0,0\n1,1,1,0\n1,2,2,0\n2,2,0,1\n2,3,1,1\n3,5,0,2\n3,6,1,2\n")
          .scenario.scene);
  std::vector<double> counts;
  for (const Vec2 point : figure.charts[1].series[0].points) counts.push_back(point.y);
  EXPECT_THAT(counts, testing::ElementsAre(1, 1, 2, 1, 0, 1, 1, 1));
  EXPECT_THAT(figure.charts[0].series[0].points,
              testing::ElementsAre(Vec2{0, 0}, Vec2{1, 0}, Vec2{2, 0}));
}

}  // namespace
}  // namespace dronetwin::test
