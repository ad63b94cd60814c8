#include <gmock/gmock.h>

#include "io/scene/read.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "support/sandbox.hpp"
#include "support/scenes.hpp"
#include "twin/lockstep.hpp"
#include "twin/worlds.hpp"

namespace dronetwin::test {
namespace {

using testing::HasSubstr;

const std::string kSmallScene =
    "drones:\n  - {x: 1, y: 2}\n  - {x: 3, y: 4}\nobjects:\n  - {x: 10, y: 6, heading: 90}\n";

TEST(SceneFile, NeedsOnlyDronesAndObjects) {
  const Scenario scenario = from_yaml(kSmallScene);
  EXPECT_EQ(scenario.scene.drones[1], (SceneDrone{1, {3, 4}}));
  EXPECT_EQ(scenario.scene.model, Model{});
  EXPECT_EQ(condition_name(scenario.threats), "I");
  EXPECT_EQ(scenario.manager.rules[0].limit(), 5);
}

TEST(SceneFile, ThatNamesAThreatHasNoOthers) {
  EXPECT_EQ(from_yaml(kSmallScene + "threats: {loss: 0.5}").threats, Threats{.loss = 0.5});
}

TEST(SceneFile, ReadsBackEqual) {
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    Scenario scenario = random_threatened_scenario(seed);
    scenario.scene.name = "é: <\"a\", #b> & 'c'";
    if (seed % 3 == 0) scenario.manager.rules.push_back({find_checker("time"), 0.3});
    ASSERT_TRUE(from_yaml(scenario_yaml(scenario)) == scenario) << scenario_yaml(scenario);
  }
}

TEST(SceneFile, IsTheSameHoweverItWasSaved) {
  const Scenario clean = from_yaml("name: café\n" + kSmallScene);
  std::string crlf;
  std::string cr;
  for (const char c : "name: café\n" + kSmallScene) {
    crlf += c == '\n' ? "\r\n" : std::string{c};
    cr += c == '\n' ? '\r' : c;
  }
  const std::string relaxed =
      "Name: café\nDRONES: [&first {X: '1', y: 2}, {<<: *first, x: 3, Y: +4.0}]\nobjects: [{x: "
      "010, y: 6, heading: 9e1}]";
  for (const std::string& text : {"\xef\xbb\xbfname: café\n" + kSmallScene, crlf, cr, relaxed})
    EXPECT_TRUE(from_yaml(text) == clean) << text;
}

TEST(SceneFile, FaultsAreNamedWithFileLineAndKey) {
  const auto cases = std::to_array<std::array<std::string, 3>>({
      {"modle: {k: 1}", "scene.yaml:6: modle", "did you mean \"model\""},
      {"manager: {checker: knowlege}", ":6: manager.checker", "did you mean \"knowledge\""},
      {"model:\n  k: 1\n  K: 2", ":8: model.K", "repeated"},
      {"model: {range: .nan}", ":6: model.range", "found \".nan\"; expected a number"},
      {"model: {range: 1e999}", ":6: model.range", "expected a number"},
      {"model: {k: 1.5}", ":6: model.k", "a whole number"},
      {"run: {steps: 1000000001}", ":6: run.steps", "1,000,000,000"},
      {"  - {x: 51, y: 0}", ":6: objects[1].x", "outside the world"},
      {"  - {id: 0, x: 1, y: 0}", ":6: objects[1].id", "repeated"},
      {"  - {x: 1}", ":6: objects[1]", "\"y\" is missing"},
      {"messages: [{to: 9, from: 0, object: 0, time: 1}]", ":6: messages[0].to", "no drone"},
      {"pheromones: [{a: 1, b: 1, weight: 1}]", ":6: pheromones[0].b", "itself"},
      {"format: 4\nnovelty: 1", ":6: format", "newer than this program"},
      {"model: {important_for: 0, unimportant_for: 0}", "important_for", "above 0"},
      {"model: {k: 1", "scene.yaml:", "not valid YAML"},
      {"name: " + std::string(70, '[') + std::string(70, ']'), ":6:", "limit of 64"},
  });
  for (const auto& fault : cases) {
    EXPECT_THAT(refusal([&] { from_yaml(kSmallScene + fault[0]); }),
                testing::AllOf(HasSubstr(fault[1]), HasSubstr(fault[2])))
        << fault[0];
  }
  EXPECT_THAT(refusal([] { from_yaml(" \n"); }), HasSubstr("empty"));
  EXPECT_THAT(refusal([] { from_yaml("{drones: [], objects: []}"); }), HasSubstr("no object"));
}

TEST(SceneEdits, ReachSettingsSectionsAndSingleEntities) {
  const Scenario scenario = scene(
      "scene1", {"Model.Range=8", "threats=II", "threats.hidden={team: 2}", "drones.3.x=1.5"});
  EXPECT_EQ(scenario.scene.model.range, 8);
  EXPECT_EQ(scenario.threats.position_error, 5);
  EXPECT_EQ(physical_model(scenario).team, 2);
  EXPECT_EQ(scenario.scene.drones[3].position.x, 1.5);
  EXPECT_THAT(refusal([] { scene("scene1", {"model.rnge=8"}); }),
              HasSubstr("did you mean \"model.range\""));
  EXPECT_THAT(refusal([] { scene("scene1", {"world.width=5"}); }), HasSubstr("outside the world"));
}

TEST(BuiltinScenes, HaveThePapersCounts) {
  constexpr auto kCounts = std::to_array<std::pair<std::size_t, std::size_t>>(
      {{10, 5}, {12, 8}, {12, 8}, {20, 10}, {10, 15}, {10, 10}});
  for (int number = 1; number <= 6; ++number) {
    for (const std::string& name : {"scene" + std::to_string(number), paper_scene(number)}) {
      const Scene layout = scene(name).scene;
      EXPECT_EQ(std::pair(layout.objects.size(), layout.drones.size()), kCounts[number - 1])
          << name;
    }
  }
}

TEST(AuthorsXml, HoldsAWholeSnapshot) {
  SKIP_WITHOUT_REFERENCE_DATA("drones");
  const Scenario scenario = scene(reference_data("drones/scene6-at-270.xml").value_or("").string());
  EXPECT_EQ(scenario.scene.time, 270);
  EXPECT_EQ(scenario.scene.objects.size(), 10);
  EXPECT_FALSE(scenario.scene.pheromones.empty());
  EXPECT_FALSE(scenario.scene.messages.empty());
  EXPECT_TRUE(from_yaml(scenario_yaml(scenario)) == scenario);
}

TEST(SceneFile, NamesTheLineOfAQuoteThatIsNeverClosed) {
  for (const char* rest :
       {"\"harbour\nthreats: II\n", "'harbour\nthreats: II", "\"harbour\n\n# a comment\n"})
    EXPECT_THAT(refusal([&] {
                  from_yaml(std::string("drones: []\nobjects: [{x: 2, y: 2}]\nname: ") + rest);
                }),
                testing::HasSubstr(":3: name: a quote that opens here"))
        << rest;
}

TEST(SceneFile, ReadsAndWritesAsPyYamlDoes) {
  const Scenario scenario = from_yaml(
      "name: \"\\xE9\\_à\\N\"\ndrones: []\nobjects: [{x: 1e-7, y: 2}]\nmodel: {evaporation: "
      "0.00001}");
  EXPECT_EQ(scenario.scene.name, "é\u00a0à\u0085");
  EXPECT_THAT(scenario_yaml(scenario), testing::AllOf(testing::HasSubstr("evaporation: 1.0e-05"),
                                                      testing::HasSubstr("x: 1.0e-07")));
}

TEST(SceneFile, TakesLinksAsABlockOfNumbersAndKnowsItsLines) {
  std::string links;
  for (int b = 1; b < 900; ++b) links += "  0 " + std::to_string(b) + " 0.5\n";
  const auto with_links = [](const std::string& rows) {
    std::string text = "format: 2\npheromones: |\n" + rows + "objects: [{x: 1, y: 1}]\ndrones:\n";
    for (int drone = 0; drone < 900; ++drone) text += "- {x: 1, y: 1}\n";
    return text;
  };
  EXPECT_EQ(from_yaml(with_links(links)).scene.pheromones.back(), (SceneLink{0, 899, 0.5}));
  EXPECT_EQ(from_yaml(with_links("  0 1 2\n")).scene.pheromones.size(), 1);
  EXPECT_THAT(refusal([&] { from_yaml(with_links(links + "  1 2\n")); }),
              testing::HasSubstr(":902: pheromones: found \"1 2\""));
  EXPECT_THAT(refusal([&] { from_yaml(with_links(links + "sead: 1\n")); }),
              testing::HasSubstr(":902: sead"));
}

TEST(SceneDocs, ListEverySetting) {
  EXPECT_THAT(read_file(source_path("docs/scenes.md")), HasSubstr(settings_reference()));
}

TEST(SceneEdits, GiveANewCheckerItsOwnThresholdUnlessOneWasChosen) {
  const Scenario written = from_yaml(
      scenario_yaml(scene("scene1", {"changes=[{after: 100, set: {manager.checker: action}}]"})));
  EXPECT_EQ(with(written, {"manager.checker=action"}).manager.rules[0].limit(), 0.25);
  EXPECT_EQ(
      with(written, {"manager.threshold=5", "manager.checker=periodic"}).manager.rules[0].limit(),
      5);
  EXPECT_EQ(with(with(written, {"manager.threshold=2"}), {"manager.checker=state"})
                .manager.rules[0]
                .limit(),
            2);
  EXPECT_EQ(
      run_scenario(written),
      run_scenario(scene("scene1", {"changes=[{after: 100, set: {manager.checker: action}}]"})));
}

}  // namespace
}  // namespace dronetwin::test
