#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "gui/model/exports.hpp"
#include "io/text/yaml.hpp"
#include "support/expect.hpp"
#include "support/scenes.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;
using namespace std::string_literals;

const std::string kTwoThings = "drones: [{x: 1, y: 1}]\nobjects: [{x: 2, y: 2}]\n";

std::string text_in(const std::string& encoding, const std::string& bytes) {
  return decode("t.csv", bytes, {encoding, true}).text;
}

TEST(Encoding, IsUtf8UnlessAnotherIsNamed) {
  EXPECT_EQ(text_in("utf-8", "\xef\xbb\xbf°C\r\n€"), "°C\n€");
  EXPECT_EQ(text_in("windows-1252",
                    "\xb0"
                    "C\r\n\x80"),
            "°C\n€");
  EXPECT_EQ(text_in("utf-16", "\xff\xfe\xb0\0C\0\r\0\n\0\xac\x20"s), "°C\n€");
  EXPECT_EQ(text_in("utf-16", "\xfe\xff\0\xb0\0C\0\n\x20\xac"s), "°C\n€");
  EXPECT_EQ(text_in("shift_jis", "\x89\xb7\x93\x78"), "温度");
  // Its converter holds a letter back, in case an accent follows.
  EXPECT_EQ(text_in("windows-1258", "a"), "a");
  EXPECT_EQ(text_in("latin1", std::string(100'000, '\xe9')).size(), 200'000);
}

TEST(Encoding, RefusesOneStrayByteWithItsLineAndTheFlag) {
  const auto cases = std::to_array<std::array<std::string, 3>>({
      {"utf-8", "größe\r\n1\r\n\xe9\r\n", "t.csv:3: found the byte 0xe9"},
      {"utf-8", "a\n\xed\xa0\x80", "t.csv:2: found the byte 0xed"},
      {"utf-8", "a\n\xc3", "t.csv:2: found the byte 0xc3"},
      {"utf-8",
       "\xff\xfe"
       "a\0"s,
       "t.csv:1: found the byte 0xff"},
      {"utf-8", "a\0b\0"s, "t.csv:1: found the byte 0x00"},
      {"windows-1252", "a\rb\r\x81", "t.csv:3: found the byte 0x81, which is not windows-1252"},
      {"utf-16le", "a\0\n\0b"s, "t.csv:2: found the byte 0x62"},
  });
  for (const auto& one : cases)
    EXPECT_THAT(refusal([&] { text_in(one[0], one[1]); }),
                testing::AllOf(testing::StartsWith(one[2]), HasSubstr("--encoding windows-1252")));
}

TEST(Encoding, OfAFilesNameLosesOnlyTheStrayByte) {
  EXPECT_EQ(as_utf8("ü\xe9.csv"), "ü\ufffd.csv");
}

TEST(Encoding, IsNotBlamedForAControlCharacter) {
  EXPECT_EQ(refusal([] { text_in("utf-8", "a\n\x1b"); }),
            "t.csv:2: found the control byte 0x1b; expected a text file");
}

TEST(Encoding, ReachesEveryCommandThatReadsAFile) {
  const Sandbox box;
  box.write("s.yaml", "name: café\nrun: {steps: 30}\n" + kTwoThings);
  box.write("e.yaml", "name: café\nscenes: [pair]\nseeds: 1\nsteps: 9\n");
  box.write("t.csv", "id,time,x,y\nmüller,0,0,0\nmüller,1,3,4\n");
  box.write("r.csv", "checker,threshold,seed,updates,error\nnone,0,1,0,1\nü,1,1,5,0\n");
  box.write("d.csv", "observed,ä,b,c\n1,2,3,4\n3,1,2,5\n2,1,4,5\n");
  box.run("mkdir wide; for f in *.*; do iconv -f utf-8 -t utf-16 $f >wide/$f; done");
  for (const std::string command :
       {"run s.yaml", "scene check s.yaml", "sweep e.yaml --out a",
        "sweep --scene s.yaml --seeds 1 --out b", "whatif s.yaml --at 5 --horizon 5 --seeds 2",
        "schedule --scene s.yaml --cost 1 --seeds 2", "scene import t.csv o.yaml", "fronts r.csv",
        "audit d.csv", "fidelity t.csv t.csv --mad x=1"}) {
    expect_refusal(box.run("cd wide; dronetwin " + command), "--encoding utf-16");
    EXPECT_EQ(box.json("cd wide; dronetwin " + command + " --encoding UTF-16"),
              box.json("dronetwin " + command))
        << command;
  }
  EXPECT_THAT(box.run("dronetwin run wide/t.csv --encoding utf-16").err,
              HasSubstr("scene import wide/t.csv OUT.yaml --encoding utf-16"));
}

TEST(Encoding, CanDifferFromFileToFile) {
  const Sandbox box;
  box.write("a.csv", "tür\ngeöffnet\nzu\n");
  box.write("b.csv",
            "t\xfcr\nge\xf6"
            "ffnet\nzu\n");
  const std::string command = "dronetwin fidelity a.csv b.csv --exact tür";
  expect_refusal(box.run(command), "as in --encoding utf-8,windows-1252 ");
  EXPECT_EQ(box.json(command + " --encoding utf-8,windows-1252")["matched_percent"], 100);
  box.write("a.csv", "\ufeff" + box.read("a.csv"));
  expect_refusal(box.run(command + " --encoding latin1"), "as in --encoding utf-8,latin1");
  expect_refusal(box.run(command + " --encoding utf-8,latin1,latin1"), "of which there are 2");
  expect_refusal(box.run(command + " --encoding klingon"), "unknown encoding \"klingon\"");
  expect_refusal(box.run(command + " --encoding utf-8,"), "unknown encoding \"\"");
}

TEST(Encoding, OfAFileThatTheDashboardOpenedIsInItsCommand) {
  const Sandbox box;
  box.write("s.yaml", "name: caf\xe9\n" + kTwoThings);
  Session session{load_scenario("pair"), "pair"};
  EXPECT_THROW(session.open(box / "s.yaml"), WrongEncoding);
  session.open(box / "s.yaml", {"windows-1252"});
  EXPECT_EQ(session.settings().scene.name, "café");
  EXPECT_EQ(box.run(repeat_command(session).value()).status, 0);
}

TEST(NoBreakSpaces, SurviveInQuotesAndAreBlanksElsewhere) {
  const auto text_of = [](const std::string& yaml) {
    return parse_yaml({"y", yaml}).mapping({"a", "b"}).at("b").text();
  };
  EXPECT_EQ(text_of("b: \"10\u00a0km\""), "10\u00a0km");
  EXPECT_EQ(text_of("# it's\u00a0so\na:\n\u00a0\u00a0- é\nb:\u00a0'l''été\u00a0:\u00a0x'"),
            "l'été\u00a0:\u00a0x");
  EXPECT_EQ(text_of("{a: &n \"\\\"\u00a0\\_\",\u00a0b:\u00a0*n}"), "\"\u00a0\u00a0");
  EXPECT_EQ(text_of("a: say, \"so\nb:\u00a0one\u00a0two"), "one two");
  EXPECT_EQ(text_of("b: ! plain # '\u00a0'"), "plain");
  EXPECT_EQ(text_of("b: >-\n  one\u00a0two\na: '\u00a0'"), "one two");
}

TEST(SceneFile, HasTheSameSizeLimitUnderAComment) {
  const Sandbox box;
  box.write("s.yaml",
            "# mine\nformat: 2\ndrones: [{x: 1, y: 1}, {x: 3, y: 1}]\nobjects: [{x: 2, y: "
            "2}]\npheromones: |\n  0 1" +
                std::string(kLargestDocument, ' ') + "0.5\n");
  EXPECT_EQ(scene((box / "s.yaml").string()).scene.pheromones,
            (std::vector<SceneLink>{{0, 1, 0.5}}));
}

}  // namespace
}  // namespace dronetwin::test
