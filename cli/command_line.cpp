// The one file that knows CLI11.
#include <CLI/CLI.hpp>
#include <algorithm>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "io/text/question.hpp"
#include "io/version.hpp"
#include "studies/study.hpp"

namespace dronetwin {
namespace {

constexpr int kFailed = 1;
constexpr int kBadInput = 2;
constexpr int kInterrupted = 130;

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options = command.options;
  if (command.run) options.push_back(json_option());
  return options;
}

std::string in_lines(std::string_view text, std::size_t width) {
  const std::vector<std::string> lines = wrapped(text, width);
  return joined(std::vector<std::string_view>(lines.begin(), lines.end()), "\n");
}

void declare(CLI::App& app, const Command& command) {
  app.footer("Example:\n  " + command.example);
  app.allow_extras();  // so that we can suggest what was meant
  app.require_subcommand(0, 1);
  for (const Option& option : options_of(command)) {
    const std::string help = in_lines(option.help, 68);
    if (option.kind == Option::Kind::on_off) {
      app.add_flag(option.flag(), help)->disable_flag_override();
      continue;
    }
    CLI::Option* declared =
        app.add_option(option.flag(), CLI::callback_t{}, help)->type_name(option.value);
    if (option.is_repeatable()) {
      declared->take_all();
      if (option.positional) declared->expected(0, -1)->allow_extra_args();
    } else if (!option.positional) {
      declared->take_last();
    }
  }
  for (const Command& sub : command.subcommands)
    declare(*app.add_subcommand(sub.name, sub.summary), sub);
}

std::vector<std::string_view> subcommand_names(const Command& command) {
  std::vector<std::string_view> names;
  names.reserve(command.subcommands.size());
  for (const Command& sub : command.subcommands) names.emplace_back(sub.name);
  return names;
}

void refuse_extras(const CLI::App& app, const Command& command) {
  std::vector<std::string> extras = app.remaining();
  std::erase(extras, "--");
  if (extras.empty()) return;
  const std::string& extra = extras.front();
  if (extra.starts_with('-')) {
    std::vector<std::string> flags{"--help"};
    for (const Option& option : options_of(command)) {
      if (!option.positional) flags.emplace_back(option.flag());
    }
    throw InputError(unknown_name("flag", extra.substr(0, extra.find('=')),
                                  std::vector<std::string_view>(flags.begin(), flags.end())));
  }
  if (!command.subcommands.empty())
    throw InputError(unknown_name("command", extra, subcommand_names(command)));
  throw InputError("found the extra argument " + in_quotes(extra) + "; see " + command.name +
                   " --help");
}

void dispatch(const CLI::App& app, const Command& command) {
  refuse_extras(app, command);
  for (const Command& sub : command.subcommands) {
    if (app.got_subcommand(sub.name)) return dispatch(*app.get_subcommand(sub.name), sub);
  }
  if (!command.run)
    throw InputError("expected a command: " + joined(subcommand_names(command)) + ". See --help");
  Arguments arguments;
  for (const Option& option : options_of(command)) {
    for (const std::string& value : app.get_option(option.flag())->results())
      arguments.add(option.flag(), value);
    if (option.use == Option::Use::required && arguments.values_of(option).empty()) {
      throw InputError(option.flag() + " is required, as in: " + command.example);
    }
  }
  arguments.assign_encodings(command.options);
  command.run(arguments);
}

/// The list of commands shows only their summaries, so only the one whose help is asked for gets
/// its introduction.
void introduce(CLI::App& app, const Command& command) {
  for (const Command& sub : command.subcommands) {
    if (app.got_subcommand(sub.name)) return introduce(*app.get_subcommand(sub.name), sub);
  }
  if (!command.introduction.empty())
    app.description(command.summary + "\n\n" + in_lines(command.introduction, 98) + "\n");
}

void parse_and_run(const Command& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", "dronetwin " + std::string(version()));
  declare(app, program);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    introduce(app, program);
    app.exit(request, text, text);
    return print(text.str());
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  dispatch(app, program);
}

}  // namespace

int run_program(const Command& program, int argc, const char* const* argv) {
  const auto fail = [](int status, std::string_view message) {
    print_error("dronetwin: " + printable(message) + "\n");
    return status;
  };
  install_signal_handlers();
  try {
    parse_and_run(program, argc, argv);
    return 0;
  } catch (const Question& question) {
    std::vector<std::string> command(argv, argv + argc);
    command.front() = program.name;
    print_error("dronetwin: " + question.with_commands(command));
    return kBadInput;
  } catch (const InputError& error) {
    return fail(kBadInput, error.what());
  } catch (const Interrupted& error) {
    return fail(kInterrupted, error.what());
  } catch (const std::exception& error) {
    return fail(kFailed, message_of(error));
  }
}

}  // namespace dronetwin
