#pragma once

#include <functional>

#include "io/text/options.hpp"

namespace dronetwin {

struct Command {
  std::string name;
  std::string summary;
  std::string_view introduction{};
  std::string example;
  std::vector<Option> options{};  ///< `--json` and `--help` are added to them
  std::function<void(const Arguments&)> run{};
  std::vector<Command> subcommands{};
};

/// Parses the command line, runs the command that it names, and turns whatever goes wrong into one
/// line on standard error. Gives the exit status.
int run_program(const Command& program, int argc, const char* const* argv);

}  // namespace dronetwin
