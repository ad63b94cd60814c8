#include "studies/scene/scene.hpp"
#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/study_command.hpp"

namespace dronetwin {
namespace {

std::function<void(const Arguments&)> printing(Report (*make)(const Arguments&)) {
  return [make](const Arguments& arguments) { deliver(arguments, {}, make(arguments)); };
}

std::vector<Option> import_flags(const Option& out) {
  std::vector<Option> options = with_table_options(
      {{"FILE", "",
        "CSV, ETH/UCY, MOTChallenge, VisDrone, Stanford Drone Dataset, GPX or SUMO; or the "
        "built-in walkers",
        Option::Use::required},
       out,
       {"--id", "COLUMN", "Tells the tracks apart. Columns without a header go by their numbers"},
       {"--time", "COLUMN", "The time or the frame"},
       {"--x", "COLUMN", "With --y: the position as lengths"},
       {"--y", "COLUMN", "See --x"},
       {"--lat", "COLUMN", "With --lon: the position in degrees, which become metres"},
       {"--lon", "COLUMN", "See --lat"},
       {"--step", "T",
        "The time of one step, in the file's unit or in seconds for dates; by default the median "
        "interval"},
       {"--from", "T", "The start, which may be a date; by default the first fix"},
       {"--to", "T", "The end; by default the last fix"},
       {"--max-gap", "T", "An object is absent in a longer gap (10 median intervals)"},
       {"--scale", "S", "Multiplies positions, such as metres a pixel (1)"},
       {"--drones", "N", "How many (10)"},
       {"--range", "R", "How far they see; by default in the paper's proportion to the world"},
       {"--seed", "S", "Decides where they start (1)"}},
      {set_option()});
  std::erase_if(options, [](const Option& option) { return option.name == "--skip-missing"; });
  return options;
}

}  // namespace

Command scene_command() {
  constexpr auto kRequired = Option::Use::required;
  Option scene = scene_option("SCENE");
  scene.use = kRequired;
  const Option out{"OUT", "", "The YAML file to write", kRequired};
  return {
      .name = "scene",
      .summary = "List, check, convert, generate and import scenes",
      .example = "dronetwin scene list",
      .subcommands = {
          {"list",
           "List the built-in scenes",
           "dronetwin scene list",
           {},
           printing([](const Arguments& /*arguments*/) { return list_scenes(); })},
          {"check",
           "Check a scene, and say what it holds",
           "dronetwin scene check mine.yaml",
           {scene, set_option()},
           printing(check_scene)},
          {"convert",
           "Write any scene as YAML, with every setting",
           "dronetwin scene convert scene1 mine.yaml",
           {scene, out, set_option()},
           printing(check_scene)},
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
           printing(make_scene)},
          {"import", "Make a scene whose objects follow recorded tracks",
           "dronetwin scene import walkers mine.yaml --step 2 --drones 6", import_flags(out),
           printing(import_scene)}}};
}

}  // namespace dronetwin
