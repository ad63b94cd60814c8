#include <unistd.h>

#include <system_error>

#include "cli/commands.hpp"
#include "cli/options.hpp"

namespace dronetwin {
namespace {

/// The dashboard is a program of its own, so that this one needs no graphics library.
void start_dashboard(const Arguments& arguments) {
  std::vector<std::string> words{
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("dronetwin-gui")};
  if (arguments.has("--json")) words.emplace_back("--json");
  for (const Option& option : gui_command().options) {
    for (const Field& value : arguments.all(option.name)) {
      if (option.is_flag()) words.push_back(option.name);
      if (!option.is_flag() || !option.value.empty()) words.push_back(value.text());
    }
  }
  std::vector<char*> argv(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) argv[i] = words[i].data();
  execv(argv[0], argv.data());
  if (errno != ENOENT)
    throw std::system_error(errno, std::generic_category(), "cannot start " + words[0]);
  throw std::runtime_error(
      "the dashboard was not built, since it needs SFML and Dear ImGui. `scripts/dronetwin gui` "
      "installs them; `dronetwin run` works without");
}

}  // namespace

Command gui_command() {
  return {.name = "gui",
          .summary = "Open the dashboard",
          .example = "dronetwin gui scene4 --condition II --steps 300 --screenshot twin.png",
          .options = with_scenario_options(
              {scene_option("SCENE")},
              {{"--lesson", "N", "Start a built-in lesson by its number, or a lesson file"},
               {"--view", "NAME", "worlds, overlay, knowledge, race, pareto, trust or editor"},
               {"--inspect", "ID", "Select this drone"},
               {"--theme", "NAME", "dark or light"},
               {"--scale", "X", "The size of text and controls; by default it suits the window"},
               {"--size", "WxH", "The size of the window, such as 1280x720"},
               {"--present", "", "Fill the screen with the worlds, the figures and the lesson (P)"},
               {"--screenshot", "FILE",
                "Run the steps, save the window as PNG or the view as SVG, and exit"},
               {"--frames", "DIR", "Save the window after each of the steps, and exit"},
               {"--save-state", "FILE", "On leaving, write the physical world as a scene"},
               out_option("what run would write, on leaving"),
               force_option()}),
          .run = start_dashboard};
}

}  // namespace dronetwin
