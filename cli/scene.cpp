#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/options.hpp"
#include "io/files/output_file.hpp"
#include "io/scene/settings.hpp"
#include "io/scene/write.hpp"
#include "io/text/text_table.hpp"
#include "sim/generate.hpp"

namespace dronetwin {
namespace {

void list_scenes(const Arguments& arguments) {
  Json summary = new_summary();
  TableRows rows{{"name", "drones", "objects"}};
  for (const BuiltinFile& file : builtin_files(kScenes)) {
    const Scene scene = read_scenario(file.source()).scene;
    summary["scenes"].push_back({{"name", file.name},
                                 {"drones", scene.drones.size()},
                                 {"objects", scene.objects.size()},
                                 {"description", file.summary()}});
    rows.push_back({std::string(file.name), grouped(scene.drones.size()),
                    grouped(scene.objects.size()), std::string(file.summary())});
  }
  print_result(arguments, summary, text_table(rows, "lrrl"));
}

/// Writes the scenario to OUT if there is one, and says what it holds.
void report_scene(const Arguments& arguments, const NamedScenario& named) {
  const Scene& scene = named.scenario.scene;
  Json summary = new_summary();
  summary.update({{"scene", named.label},
                  {"drones", scene.drones.size()},
                  {"objects", scene.objects.size()},
                  {"pheromones", scene.pheromones.size()},
                  {"messages", scene.messages.size()},
                  {"settings", settings_json(named.scenario)}});
  std::string outcome = named.label + " is valid";
  if (const auto out = arguments.find("OUT")) {
    write_file(named_as(".yaml", out->text()), scenario_yaml(named.scenario));
    summary["file"] = out->text();
    outcome = "Wrote " + out->text();
  }
  print_result(
      arguments, summary,
      fmt::format("{}: {}, {}, {} and {} in {} × {}, at time {}\n", printable(outcome),
                  counted(scene.drones.size(), "drone"), counted(scene.objects.size(), "object"),
                  counted(scene.pheromones.size(), "link"),
                  counted(scene.messages.size(), "message"), scene.size.x, scene.size.y,
                  scene.time));
}

void read_and_report(const Arguments& arguments) {
  report_scene(arguments, scenario_from(arguments));
}

void generate_and_report(const Arguments& arguments) {
  const auto drones = arguments.at("--drones").whole<Index>(0, kMaxDrones);
  const auto objects = arguments.at("--objects").whole<Index>(1, kMaxObjects);
  const double size =
      arguments.number("--size", setting("world.width").bounds, size_at_paper_density(drones));
  const auto seed = arguments.whole<std::uint64_t>("--seed", 0, kLargestWhole, 1);
  const std::string label =
      as_utf8(std::filesystem::path(arguments.at("OUT").text()).stem().string());
  Scenario scenario{.scene = generate_scene(drones, objects, size, seed)};
  scenario.scene.name = fmt::format("random-{}", seed);
  std::vector<Edit> edits;
  for (const Field& assignment : arguments.all("--set")) edits.push_back(parse_edit(assignment));
  report_scene(arguments, {label, edited(scenario, edits, label)});
}

}  // namespace

Command scene_command() {
  constexpr auto kRequired = Option::Use::required;
  Option scene = scene_option("SCENE");
  scene.use = kRequired;
  const Option out{"OUT", "", "The YAML file to write", kRequired};
  return {
      .name = "scene",
      .summary = "List, check, convert and generate scenes",
      .example = "dronetwin scene list",
      .subcommands = {
          {"list", "List the built-in scenes", "dronetwin scene list", {}, list_scenes},
          {"check",
           "Check a scene, and say what it holds",
           "dronetwin scene check mine.yaml",
           {scene, set_option()},
           read_and_report},
          {"convert",
           "Write any scene as YAML, with every setting",
           "dronetwin scene convert scene1 mine.yaml",
           {scene, out, set_option()},
           read_and_report},
          {"generate",
           "Make a scene with drones and objects placed at random",
           "dronetwin scene generate --drones 40 --objects 80 --seed 7 mine.yaml",
           {out,
            {"--drones", "M", "How many drones", kRequired},
            {"--objects", "N", "How many objects", kRequired},
            {"--size", "S",
             "The side of the world; by default 50, or more to keep the paper's density of drones"},
            {"--seed", "S", "Decides the places (1)"},
            set_option()},
           generate_and_report}}};
}

}  // namespace dronetwin
