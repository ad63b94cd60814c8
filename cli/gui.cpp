#include <unistd.h>

#include <system_error>

#include "cli/commands.hpp"
#include "cli/gui_options.hpp"
#include "cli/introductions.hpp"

namespace dronetwin {
namespace {

/// The dashboard is a program of its own, so that this one needs no graphics library.
void start_dashboard(const Arguments& arguments) {
  std::vector<std::string> words{
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("dronetwin-gui")};
  std::vector<Option> options = with_encoding(GuiOptions().options());
  options.push_back(json_option());
  for (const Option& option : options) {
    for (const Field& value : arguments.values_of(option)) {
      if (!option.positional) words.push_back(option.flag());
      if (option.kind != Option::Kind::on_off) words.push_back(value.text());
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
          .introduction = introduction_to("gui"),
          .example = "dronetwin gui scene4 --condition II --steps 300 --screenshot twin.png",
          .options = with_encoding(GuiOptions().options()),
          .run = start_dashboard};
}

}  // namespace dronetwin
