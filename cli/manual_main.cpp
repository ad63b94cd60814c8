// Writes the manual pages and the shell completion from the table of commands, during the build.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/commands.hpp"
#include "io/files/builtin.hpp"
#include "io/files/output_file.hpp"
#include "io/version.hpp"
#include "studies/infer/study.hpp"
#include "studies/sweep/experiment.hpp"

namespace dronetwin {
namespace {

using Visit = std::function<void(const std::string& words, const Command&)>;

void for_each_command(const Command& parent, const std::string& before, const Visit& visit) {
  for (const Command& command : parent.subcommands) {
    visit(before + command.name, command);
    for_each_command(command, before + command.name + " ", visit);
  }
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) escaped += c == '-' ? "\\-" : c == '\\' ? "\\e" : std::string{c};
  return escaped;
}

/// What the table of commands does not say of a program.
struct Introduction {
  std::string name;
  std::string_view purpose;
  std::string_view synopsis;
  std::string_view description;
};

std::string options_and_examples(const Command& command) {
  std::string text;
  for (const Option& option : command.options)
    text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(option.flag()), roff(option.value),
                        roff(option.help));
  text += ".PP\nFor example:\n";
  for (const std::string_view line : split(command.example, '\n'))
    text += fmt::format(".PP\n.EX\n{}\n.EE\n", roff(trimmed(line)));
  return text;
}

void write_manual_page(const std::filesystem::path& folder, const Introduction& about,
                       const Command& program) {
  std::string page = fmt::format(R"(.TH {0} 1 "" "dronetwin {1}"
.ad l
.SH NAME
{0} \- {2}
.SH SYNOPSIS
{3}
.SH DESCRIPTION
{4}
.PP
It always takes \fB\-\-help\fR, and \fB\-\-json\fR, which prints one JSON object and nothing else.
)",
                                 about.name, version(), about.purpose, roff(about.synopsis),
                                 roff(about.description));
  page += program.run ? ".SH OPTIONS\n" + options_and_examples(program) : ".SH COMMANDS\n";
  for_each_command(program, "", [&](const std::string& words, const Command& command) {
    if (command.run)
      page += fmt::format(".SS {}\n{}.\n{}\n{}", words, roff(command.summary),
                          roff(command.introduction), options_and_examples(command));
  });
  page +=
      ".SH EXIT STATUS\n0 when done, 2 for bad usage or input, 1 for other failures, 130 when "
      "interrupted.\n.SH SEE ALSO\n";
  for (const std::string other : {"dronetwin", "dronetwin-gui", "dronetwin-mpi"}) {
    if (other != about.name) page += fmt::format(".BR {} (1),\n", roff(other));
  }
  write_file(folder / (about.name + ".1"), page +
                                               "the manual in \\fIshare/doc/dronetwin\\fR, and the "
                                               "built\\-in files in \\fIshare/dronetwin\\fR.\n");
}

void write_manual_pages(const std::filesystem::path& folder) {
  write_manual_page(folder,
                    {"dronetwin", "a testbed for when a digital twin must be updated",
                     "dronetwin COMMAND [ARGUMENTS]",
                     "Two copies of a simulator of camera drones run in lockstep, as the physical "
                     "world and its twin. Threats pull them apart, and an equivalence manager "
                     "decides when to update the twin."},
                    dronetwin_program());
  write_manual_page(folder,
                    {"dronetwin-gui", "watch a digital twin drift, and decide when to update it",
                     "dronetwin-gui [SCENE] [OPTIONS]",
                     "The dashboard, which dronetwin gui starts too. It needs an X display with "
                     "OpenGL 3.2. F1 lists its keys."},
                    gui_command());
  write_manual_page(
      folder,
      {"dronetwin-mpi", "sweep a digital twin's settings on a cluster",
       "mpirun [-n RANKS] dronetwin-mpi sweep [ARGUMENTS]",
       "The sweep of dronetwin, spread over MPI ranks. Rank 0 deals out the runs, and does all "
       "reading and writing. Either program can resume the other's folder."},
      mpi_program(execute_on_threads));
}

std::string offers_for(const Option& option) {
  std::vector<std::string_view> names = option.choices;
  for (const Shelf& shelf : {kScenes, kExperiments, kModels}) {
    if (option.name != shelf.noun) continue;
    for (const BuiltinFile& file : builtin_files(shelf)) names.push_back(file.name);
  }
  return joined(names, " ");
}

std::string bash_completion(const Command& program) {
  std::string cases;
  std::map<std::string, std::string> after_flag;
  const auto add_case = [&](const std::string& words, const Command& command) {
    std::string offers = command.run ? "--help --json" : "--help";
    for (const Command& sub : command.subcommands) offers += " " + sub.name;
    for (const Option& option : command.options) {
      const std::string values = offers_for(option);
      offers += " " + (option.positional ? values : option.flag());
      if (!option.positional && (!values.empty() || option.kind >= Option::Kind::path))
        after_flag.emplace(option.flag(), values);
    }
    cases.insert(0, fmt::format("    \"{}\"*) offers=\"{}\" ;;\n", words.empty() ? "" : words + " ",
                                offers));
  };
  add_case("", program);
  for_each_command(program, "", add_case);
  std::string values;
  for (const auto& [flag, offers] : after_flag)
    values += fmt::format("    {}) offers=\"{}\" ;;\n", flag, offers);
  return fmt::format(R"sh(_dronetwin() {{
  local offers word=${{COMP_WORDS[COMP_CWORD]}}
  case "${{COMP_WORDS[*]:1:COMP_CWORD-1}} " in
{}  esac
  case ${{COMP_WORDS[COMP_CWORD-1]}} in
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$offers" -- "$word"; ((COMP_CWORD == 1)) || compgen -f -- "$word")
}}
complete -o filenames -F _dronetwin dronetwin
)sh",
                     cases, values);
}

}  // namespace
}  // namespace dronetwin

int main(int argc, char** argv) {
  using namespace dronetwin;
  const Option place = positional({"folder", "", ""}, Option::Use::required);
  const Command writer{
      .name = "dronetwin-manual",
      .summary = "Write the manual pages and the bash completion",
      .example = "dronetwin-manual build",
      .options = {place},
      .run = [&](const Arguments& arguments) {
        const std::filesystem::path folder = arguments.values_of(place).back().text();
        write_manual_pages(folder);
        write_file(folder / "dronetwin.bash", bash_completion(dronetwin_program()));
      }};
  return run_program(writer, argc, argv);
}
