#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <random>

#include "io/scene/read.hpp"
#include "support/imports.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// Writes three walkers of 8 fixes each, who start in the frames 0, 6 and 12. A row may use the
/// fields row, id, frame, age, x and y.
std::string three_walkers(const std::string& top, const std::string& row_format) {
  std::string text = top;
  for (int row = 0; row < 24; ++row) {
    const int id = row / 8;
    const int age = row % 8;
    text +=
        fmt::format(fmt::runtime(row_format), fmt::arg("row", row), fmt::arg("id", id + 1),
                    fmt::arg("frame", 6 * id + age), fmt::arg("age", age),
                    fmt::arg("x", 0.5 * age + 0.25), fmt::arg("y", 7 * id + 0.25 * age + 0.125)) +
        "\n";
  }
  return text;
}

const Scenario& walkers_read_rightly() {
  static const Scenario kScenario =
      imported(three_walkers("id,frame,x,y\n", "{id},{frame},{x},{y}")).scenario;
  return kScenario;
}

/// Writes three slow walkers of 40 fixes each. The last column is scrambled, on an even grid.
std::string walkers_with_durations(const std::string& header) {
  std::string text = header + "\n";
  for (int id = 0; id < 3; ++id) {
    for (int frame = 0; frame < 40; ++frame)
      text += fmt::format("{},{},{},{},{}\n", id, frame, 9 * id + frame / 8.0,
                          5 * id + frame / 16.0, 20 + frame * 17 % 40 / 4.0);
  }
  return text;
}

TEST(ImportColumns, ATimeThatScramblesTheTracksDoesNotWinByItsName) {
  const std::string text = walkers_with_durations("id,frame,x,y,time");
  EXPECT_THAT(refusal([&] { imported(text); }),
              HasSubstr(R"(both "time" and "frame" could hold the times)"));
  const ImportedTracks by_frame = imported(text, {.columns = {.time = "frame"}});
  EXPECT_EQ(where(by_frame, 0, 17), (Vec2{2, 1}));  // Frame 0 is at time 1.
  EXPECT_EQ(all_warnings(by_frame), "");
  EXPECT_EQ(imported(walkers_with_durations("id,time,x,y,frame")).scenario.scene.size,
            by_frame.scenario.scene.size);
}

TEST(ImportColumns, AClockIsKeptThoughTheTimeWithinALapGivesSmootherMotion) {
  std::string text = "id,time,lap_time,x,y\n";
  for (int time = 0; time < 200; ++time) {
    const double lap_time = std::fmod(time, 20.1);
    const Vec2 at = direction_of(360 * lap_time / 20.1) * 10;
    text += fmt::format("1,{},{:.3f},{:.3f},{:.3f}\n", time, lap_time, at.x, at.y);
  }
  EXPECT_EQ(imported(text).columns.found.time, "time");
}

TEST(ImportColumns, AreFoundByTheirValues) {
  EXPECT_EQ(walkers_read_rightly().steps, 19);
  EXPECT_EQ(walkers_read_rightly().scene.size, (Vec2{3.5, 15.75}));
  for (const auto& [top, row] : std::vector<std::pair<std::string, std::string>>{
           {",id,frame,x,y\n", "{row},{id},{frame},{x},{y}"},
           {",id,x,y\n", "{frame},{id},{x},{y}"},
           {"frame,id,frame,x,y\n", "{frame},{id},{frame},{x},{y}"},
           {"trackId,frame,trackLifetime,xCenter,yCenter\n", "{id},{frame},{age},{x},{y}"},
           {"id,date,frame,x,y\n", "{id},2025-01-31,{frame},{x},{y}"},
           {"id,daytime,frame,x,y\n", "{id},night,{frame},{x},{y}"},
           {"# rate: 25\n# id frame x/m y/m z/m\n", "{id} {frame} {x} {y} 1.8"},
           {"#made by hand\n#X,Y,Z: in metres\n\n#ID\tFR\tX\tY\tZ\n", "{id}\t{frame}\t{x}\t{y}\t0"},
           {"% id frame x y\n% the end of the header\n", "{id}\t{frame}\t{x}\t{y}\n% a remark"},
           {"# these are four words\n", "{frame} {id} {x} {y}"},
           {"player,frame,x,y,name\n", "{id},{frame},{x},{y},"},
           {"0,1,2,3\n", "{frame},{id},{x},{y}"},
           {"", "  {frame}e0  {id}.0  {x}  0.0  {y}  0.5  0.0  0.25"},
           {"ID,TRACK_ID,POSITION_X,POSITION_Y,FRAME\nSpot,Track,X,Y,Frame\nSpot,Track,X,Y,Fr\n,,("
            "µm),(µm),\n",
            "{row},{id},{x},{y},{frame}"},
           {"timestep_time;vehicle_id;vehicle_x;vehicle_y\n", "{frame};{id};{x};{y}"}}) {
    const std::string text = three_walkers(top, row);
    EXPECT_EQ(imported(text).scenario, walkers_read_rightly()) << top << row;
    EXPECT_EQ(all_warnings(imported(text)), "") << top << row;
    EXPECT_TRUE(holds_tracks({"t.txt", text})) << top << row;
  }
}

TEST(ImportColumns, DoNotDependOnTheOrderOfTheRows) {
  const std::string text = three_walkers("", "{row},{id},{frame},{age},{x},{y}");
  std::vector<std::string_view> rows = split(trimmed(text), '\n');
  for (unsigned seed = 1; seed <= 20; ++seed) {
    std::ranges::shuffle(rows, std::mt19937(seed));
    EXPECT_EQ(imported(",id,frame,lifetime,x,y\n" + joined(rows, "\n")).scenario,
              walkers_read_rightly());
  }
}

TEST(ImportColumns, TakeNoLabelOfAFewPlacesForTheId) {
  const ImportedTracks tracks =
      imported("time,x,y,name\n0,0,0,home\n1,1,1,\n2,2,2,\n3,3,3,\n4,4,4,shop\n");
  EXPECT_EQ(tracks.scenario.scene.tracks->tracks().size(), 1);
  EXPECT_EQ(tracks.scenario.scene.tracks->fix_count(), 5);
}

TEST(ImportColumns, TakeTheSecondsOfAFilmForSeconds) {
  // These could be a spreadsheet's days, since 1/30 of a day is a whole number of seconds.
  std::string text = "id,timestamp,x,y\n";
  for (int frame = 0; frame < 9; ++frame)
    text += fmt::format("1,{:.10f},{},{}\n", 45'000 + frame / 30.0, frame, frame % 3);
  EXPECT_NEAR(imported(text).step, 1.0 / 30, 1e-4);
}

TEST(ImportColumns, GoByNumberWithoutAHeader) {
  const ImportSettings numbered{.columns = {"2", "1", {"4", "5"}}};
  for (const std::string top : {"", "A title\nand 2 more words\n", "# a b c x y\n"}) {
    EXPECT_EQ(imported(three_walkers(top, "{frame},{id},car,{x},{y}"), numbered).scenario,
              walkers_read_rightly());
  }
  const ImportedTracks dated = imported("9,2025-02-02 08:00:00,0,0\n9,2025-02-02 08:05:00,3,4\n",
                                        {.columns = {"1", "2", {"3", "4"}}});
  EXPECT_EQ(std::tuple(dated.step, dated.scenario.scene.size), std::tuple(300, Vec2{3, 4}));
}

TEST(ImportColumns, ThatAreSuggestedAreTheRightOnes) {
  EXPECT_THAT(refusal([] { imported(three_walkers("", "{id} {frame} {x} {y} 1.8")); }),
              HasSubstr("--id 1 --time 2 --x 3 --y 4"));
  EXPECT_THAT(refusal([] { imported(three_walkers("", "{frame} {id} {x} 0.5 {y} 7")); }),
              AllOf(HasSubstr("by number"), Not(HasSubstr("--y 4"))));
}

TEST(ImportColumns, AreAskedForWhereTwoReadingsArePlausible) {
  const std::string two_clocks = three_walkers("id,time,frame,x,y\n", "{id},{age},{frame},{x},{y}");
  EXPECT_THAT(refusal([&] { imported(two_clocks); }),
              AllOf(HasSubstr("\"time\" and \"frame\""), HasSubstr("--time")));
  EXPECT_EQ(imported(two_clocks, {.columns = {.time = "time"}}).scenario.steps, 7);
  EXPECT_THAT(refusal([] { imported(three_walkers("", "{id} {age} {x} {y}")); }),
              HasSubstr("--id 1 --time 2"));
  EXPECT_THAT(refusal([] { imported(three_walkers(",id,x,y\n", "{row},{id},{x},{y}")); }),
              HasSubstr("no column of times"));
  EXPECT_THAT(
      refusal([] { imported("Frame,anna_x,anna_y,bert_x,bert_y\n1,0,0,5,5\n2,1,1,6,6\n"); }),
      HasSubstr("wide table"));
  EXPECT_THAT(refusal([] { imported("t,acc_x,acc_y\n1,0,0\n2,1,0\n"); }),
              HasSubstr("no columns of positions"));
}

TEST(ImportColumns, TellRunsAndObjectsApart) {
  const std::string runs = three_walkers(
      three_walkers("run,id,step,x,y\n", "1.0,{id},{frame},{x},{y}"), "2.0,{id},{frame},2{x},{y}");
  EXPECT_THAT(refusal([&] { imported(runs); }), HasSubstr("--where run=1"));
  EXPECT_EQ(imported(runs, {.table = {.where = {{"run", "1"}}}}).scenario, walkers_read_rightly());
  EXPECT_THAT(refusal([] { imported(three_walkers("id,ant,time,x,y\n", "7,{id},{age},{x},{y}")); }),
              AllOf(HasSubstr("\"ant\" tells"), HasSubstr("--id")));
  // Two receivers that report one object are not two runs.
  const std::string twice = three_walkers(
      three_walkers("radio,id,step,x,y\n", "a,{id},{frame},{x},{y}"), "b,{id},{frame},{x}01,{y}");
  EXPECT_EQ(imported(twice).scenario.scene.tracks->fix_count(), 24);
}

}  // namespace
}  // namespace dronetwin::test
