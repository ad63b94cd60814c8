#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "io/text/strings.hpp"
#include "support/sandbox.hpp"

// A question gives whole commands. These tests run them as a shell does.
namespace dronetwin::test {
namespace {

using testing::HasSubstr;

/// Writes two objects of 12 fixes each, in a box of 11 by 25.5. A row may use the fields id, frame,
/// x and y, the latter two plus 4, and in degrees.
std::string two_objects(const std::string& header, const std::string& row_format) {
  std::string text = header;
  for (int row = 0; row < 24; ++row) {
    const int id = row / 12;
    const int frame = row % 12;
    const double x = frame + 0.25;
    const double y = 20 * id + 0.5 * frame + 0.25;
    text += fmt::format(fmt::runtime(row_format), fmt::arg("id", id + 1), fmt::arg("frame", frame),
                        fmt::arg("x", x), fmt::arg("y", y), fmt::arg("x4", x + 4),
                        fmt::arg("y4", y + 4), fmt::arg("lon", 120 + x / 111'319),
                        fmt::arg("lat", y / 110'574)) +
            "\n";
  }
  return text;
}

std::vector<std::string> commands_in(const std::string& message) {
  std::vector<std::string> commands;
  for (const std::string_view line : split(message, '\n')) {
    if (line.starts_with("  dronetwin ")) commands.emplace_back(line);
  }
  return commands;
}

void expect_two_objects(const Json& summary) {
  EXPECT_EQ(std::tuple(summary["tracks"], summary["fixes"], summary["steps"]),
            std::tuple(2, 24, 11));
  EXPECT_NEAR(summary["width"].get<double>(), 11, 0.06);
  EXPECT_NEAR(summary["height"].get<double>(), 25.5, 0.13);
}

TEST(ImportQuestions, AreNotAskedWhereTheValuesOrAFormatSettleIt) {
  const Sandbox box;
  for (const auto& [header, row] : std::vector<std::pair<std::string, std::string>>{
           {"who,[ticks],xcor,ycor\n", "{id},{frame},{x},{y}"},
           {"collar,seen,x,y\n", "c{id},2024-06-13 08:{frame:02}:00 PDT,{x},{y}"},
           {"id,t,gps.lat,gps.lon,home.lat,home.lon\n", "{id},{frame},{lat},{lon},0.5,120"},
           {"id,t,p_x,p_y,q_x,q_y\n", "{id},{frame},{x},{y},0.{frame},0.{id}"},
           {"frame,id,xmin,ymin,xmax,ymax\n", "{frame},{id},{x},{y},{x4},{y4}"},
           {"frame,id,left,top,width,height,x,y\n", "{frame},{id},{x},{y},8,9,-1,-1"},
           {"id,year,month,day,hour,x,y\n", "{id},2024,2,29,{frame},{x},{y}"},
           {"id,day,clock,x,y\n", "{id},2024-02-29,{frame}:00,{x},{y}"},
           {"ID,Time,DateTime,x,y\n",
            "{id},0{id}:{frame:02}:00,2024-02-29 08:{frame:02}:00,{x},{y}"},
           {"# framerate: 16\n", "{id} {frame} {x} {y}"},
           {"", "{frame},{id},{x},{y},8,9,0,-1,-1,-1"},
           {"", "{frame},{id},-1,-1,-1,-1,1,{x},{y},0"},
           {"\"id,\"\"t\"\",\"\"x\"\",\"\"y\"\"\"\n", "\"{id},\"\"{frame}\"\",{x},{y}\""}}) {
    SCOPED_TRACE(header + row);
    box.write("t.csv", two_objects(header, row));
    expect_two_objects(box.json("dronetwin scene import t.csv a.yaml"));
  }
}

TEST(ImportQuestions, GiveCommandsThatAllWorkAndOneThatIsRight) {
  const Sandbox box;
  for (const auto& [header, row, right] :
       std::vector<std::tuple<std::string, std::string, std::string>>{
           {"id,t,it's $(here)\n", "{id},{frame},\"({x}, {y})\"", "--xy 'it'\\''s $(here)'"},
           {"id,t,fix\n", "{id},{frame},{lat} {lon}", "--lat-lon fix"},
           {"id,t,geom\n", "{id},{frame},POINT ({lon} {lat})", "--lon-lat geom"},
           {"id,t,X,Y\n", "{id},{frame},{lon},{lat}", "--lon X --lat Y"},
           {"id,t,lat,lon\n", "{id},{frame},{lon},{lat}", "--lon lat --lat lon"},
           {"id,t,x,y,z\n", "{id},{frame},{x},1.7{id},{y}", "--x x --y z"},
           {"id,x,y\n", "{id},{x},{y}", "--row-per-frame"},
           {"id,Bild,x,y\n", "{id},{frame},{x},{y}", "--time Bild"},
           {"id,t,Ost,Nord\n", "{id},{frame},{x},{y}", "--x Ost --y Nord"},
           {"id,t,car_x,car_y,bus_x,bus_y\n", "{id},{frame},{y},{x},{x},{y}",
            "--x bus_x --y bus_y"},
           {"id,ant,t,x,y\n", "7,{id},{frame},{x},{y}", "--id ant"},
           {"", "{id},{frame},{x},{y},0.4,0.3,0.2,7,1", "--id 1 --time 2 --x 3 --y 4"},
           {"", "{id},2024-06-13 08:{frame:02}:00,{lon},{lat}",
            "--id 1 --time 2 --lon 3 --lat 4"}}) {
    SCOPED_TRACE(header + row);
    box.write("my t.csv", two_objects(header, row));
    const Outcome asked = box.run("dronetwin scene import 'my t.csv' a.yaml --drones 3");
    EXPECT_EQ(asked.status, 2);
    const std::string command = "  dronetwin scene import 'my t.csv' a.yaml --drones 3 " + right;
    ASSERT_THAT(commands_in(asked.err), testing::Contains(command));
    expect_two_objects(box.json(command));
    for (const std::string& other : commands_in(asked.err))
      EXPECT_EQ(box.run(other).status, 0) << other;
  }
}

TEST(ImportQuestions, OfAnotherCommandLeadToAnImportThatReplacesNoScene) {
  const Sandbox box;
  box.write("t.csv", two_objects("id,x,y\n", "{id},{x},{y}"));
  box.write("t.yaml", "mine");
  EXPECT_THAT(commands_in(box.run("dronetwin run t.csv --seed 4").err),
              testing::ElementsAre("  dronetwin scene import t.csv t-2.yaml --row-per-frame"));
}

TEST(ImportQuestions, DropTheFlagsThatAnAnswerReplaces) {
  const Sandbox box;
  box.write("t.csv", two_objects("id,t,a,b\n", "{id},{frame},70000{frame:02}.5,9{id}{y:05.2f}"));
  const auto commands =
      commands_in(box.run("dronetwin scene import t.csv a.yaml --lon a --seed 2 --lat=b").err);
  ASSERT_THAT(commands,
              testing::ElementsAre("  dronetwin scene import t.csv a.yaml --seed 2 --x a --y b"));
  EXPECT_EQ(box.json(commands[0])["width"], 11);
}

TEST(ImportFlags, NameBoxesUnderAnyNamesAndOnlyOneFormOfPosition) {
  const Sandbox box;
  box.write("t.csv", two_objects("id,t,a,b,c,d\n", "{id},{frame},{x},{y},{x4},{y4}"));
  const std::string start = "dronetwin scene import t.csv a.yaml ";
  expect_two_objects(box.json(start + "--corners a,b,c,d"));
  // The centre is x + (x + 4) / 2.
  EXPECT_EQ(box.json(start + "--box a,b,c,d")["width"], 16.5);
  EXPECT_THAT(box.run(start + "--box a,b,c").err, HasSubstr("four columns"));
  EXPECT_THAT(box.run(start + "--box a,b,c,d --xy a").err,
              HasSubstr("one way to name the positions"));
  EXPECT_THAT(box.run(start + "--xy a").err, HasSubstr("expected two numbers"));
}

TEST(ImportFlags, TakeSecondsAtTheFrameRateOfAComment) {
  const Sandbox box;
  box.write("t.txt",
            two_objects("# framerate: 4 fps\n# id frame x/cm y/cm\n", "{id} {frame} {x} {y}"));
  const Json summary = box.json("dronetwin scene import t.txt a.yaml --step 0.5s");
  EXPECT_EQ(summary["step"], 2);
  EXPECT_THAT(summary["notes"].dump(), HasSubstr("cm"));
}

}  // namespace
}  // namespace dronetwin::test
