#pragma once

#include <functional>

#include "io/text/arguments.hpp"

namespace dronetwin {

/// A flag (`--steps`) or a positional argument (`SCENE`).
struct Option {
  enum class Use { optional, required, repeatable };

  std::string name;
  std::string value;  ///< what its value is called in the help; empty for a switch
  std::string help;
  Use use = Use::optional;

  bool is_flag() const { return name.starts_with('-'); }
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Option> options{};  ///< `--json` and `--help` are added to them
  std::function<void(const Arguments&)> run{};
  std::vector<Command> subcommands{};
};

/// Parses the command line, runs the command that it names, and turns whatever goes wrong into one
/// line on standard error. Gives the exit status.
int run_program(const Command& program, int argc, const char* const* argv);

}  // namespace dronetwin
