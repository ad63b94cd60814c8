#pragma once

#include <functional>
#include <map>
#include <optional>

#include "io/text/field.hpp"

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

/// What was given on the command line, by the option's name.
class Arguments {
 public:
  void add(const std::string& name, const std::string& value);

  bool has(std::string_view name) const { return values_.contains(name); }
  std::optional<Field> find(std::string_view name) const;
  /// An option that is required, or known to be there.
  Field at(std::string_view name) const;
  std::vector<Field> all(std::string_view name) const;
  const auto& given() const { return values_; }
  /// For a command in which a shared flag means something else.
  Arguments without(const std::string& name) const;

  std::string text(std::string_view name, std::string_view otherwise) const;
  double number(std::string_view name, const Bounds& bounds, double otherwise) const;
  template <class Whole>
  Whole whole(std::string_view name, double low, double high, Whole otherwise) const {
    return static_cast<Whole>(number(name, whole_from(low, high), static_cast<double>(otherwise)));
  }

 private:
  std::map<std::string, std::vector<Field>, std::less<>> values_;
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
