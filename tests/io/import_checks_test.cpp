#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/tracks/picture.hpp"
#include "support/imports.hpp"
#include "support/sandbox.hpp"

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

TEST(ImportChecks, HaveNothingToSayOfSoundTracks) {
  EXPECT_EQ(all_notes(imported(kCalmLanes)), "");
  EXPECT_EQ(Sandbox().json("dronetwin scene import walkers a.yaml")["warnings"], Json::array());
}

TEST(ImportChecks, LeaveOutAStrayFixAndNameItsRow) {
  const std::string text = two_lanes([](int id, int time, Vec2 usual) {
    return id == 1 && time == 9 ? Vec2{9000, 30} : usual;
  });
  const ImportedTracks tracks = imported(text);
  EXPECT_EQ(tracks.scenario.scene.size, (Vec2{40, 30}));
  EXPECT_EQ(where(tracks, 1, 10), (Vec2{9, 30}));
  EXPECT_THAT(all_warnings(tracks),
              AllOf(HasSubstr("row 51 (line 52)"), HasSubstr("--keep-strays")));
  const ImportedTracks kept = imported(text, {.keep_strays = true});
  EXPECT_EQ(kept.scenario.scene.size.x, 9000);
  EXPECT_THAT(all_warnings(kept), HasSubstr("size of the world is set by row 51"));
}

TEST(ImportChecks, KeepAFarObjectThatDidNotLeapThere) {
  const ImportedTracks tracks = imported(kCalmLanes + "2,0,9000,0\n2,1,9001,0\n");
  EXPECT_EQ(tracks.scenario.scene.size.x, 9001);
  EXPECT_THAT(all_warnings(tracks), HasSubstr("row 84 (line 85) and 1 other row"));
}

TEST(ImportChecks, KeepAnObjectThatSetsOffAtTheEndOfItsTrack) {
  std::string text = "id,time,x,y\n";
  for (int time = 0; time < 40; ++time) text += fmt::format("0,{},{},0\n", time, 0.01 * (time % 2));
  EXPECT_EQ(imported(text + "0,40,5,1\n0,41,10,2\n").scenario.scene.size, (Vec2{10, 2}));
}

TEST(ImportChecks, WarnOfJumps) {
  const auto swap_lanes = [](int id, int time, Vec2 usual) {
    return time < 20 ? usual : Vec2{usual.x, 30.0 - 30 * id};
  };
  EXPECT_THAT(all_warnings(imported(two_lanes(swap_lanes))),
              HasSubstr("jumps by up to 30 at row 21"));
  const auto zigzag = [](int id, int time, Vec2 usual) {
    return Vec2{usual.x, 30.0 * ((id + time) % 2)};
  };
  EXPECT_THAT(all_warnings(imported(two_lanes(zigzag))),
              AllOf(HasSubstr("to and fro"), HasSubstr("--id")));
}

TEST(ImportChecks, WarnOnlyIfManyRowsCollideInTime) {
  const ImportedTracks one = imported(kCalmLanes + "0,5,5.5,0\n");
  EXPECT_THAT(all_notes(one), HasSubstr("row 83"));
  EXPECT_EQ(all_warnings(one), "");
  const std::string again = two_lanes([](int, int, Vec2 usual) { return usual + Vec2{0, 5}; });
  EXPECT_THAT(all_warnings(imported(kCalmLanes + again.substr(again.find('\n')))),
              HasSubstr("At 82 times the places differ"));
}

TEST(ImportChecks, WarnIfObjectsOutrunEveryDroneAndSuggestAStepThatHelps) {
  // The world is 400 × 1, so the fastest drone moves 5 × 20 / 50 = 2 in a step, against 10.
  const std::string text = two_lanes([](int id, int time, Vec2) {
    return Vec2{10.0 * time, 1.0 * id};
  });
  EXPECT_THAT(
      all_warnings(imported(text)),
      AllOf(HasSubstr("move 10 in a step and drones at most 2,"), HasSubstr("--step 0.1,")));
  EXPECT_EQ(all_warnings(imported(text, {.step = Duration{0.1}})), "");
  EXPECT_EQ(all_warnings(imported(text, {.edits = {parse_edit(Field("model.walk_speed=11", {}))}})),
            "");
}

TEST(ImportCommand, ShowsItsColumnsItsWarningsAndAPicture) {
  const Sandbox box;
  box.write("t.csv", kCalmLanes + "0,41,9000,0\n0,42,,\n");
  const Outcome outcome = box.run("dronetwin scene import t.csv a.yaml --picture a.svg");
  EXPECT_THAT(outcome.out, HasSubstr("id \"id\", time \"time\", x \"x\" and y \"y\""));
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("dronetwin: warning: t.csv: left out row 83"),
                                 HasSubstr("dronetwin: note: t.csv: 1 row without a position")));
  EXPECT_THAT(box.read("a.svg"), AllOf(HasSubstr("The tracks"), HasSubstr("Objects present")));
  const Json summary = box.json("dronetwin scene import t.csv a.yaml");
  EXPECT_EQ(summary["columns"]["time"], "time");
  EXPECT_EQ(std::tuple(summary["warnings"].size(), summary["notes"].size()), std::tuple(1, 2));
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
