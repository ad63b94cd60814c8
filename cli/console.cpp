#include "cli/console.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "io/text/notes.hpp"
#include "studies/study.hpp"

namespace dronetwin {

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

void print_error(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

bool wants_json(const Arguments& arguments) { return !arguments.values_of(json_option()).empty(); }

void print_result(const Arguments& arguments, const Json& summary, std::string_view text) {
  wants_json(arguments) ? print(json_text(summary)) : print(text);
}

void print_note(std::string_view note) {
  if (!is_warning(note)) return print_error("dronetwin: note: " + printable(note) + "\n");
  const bool bold = isatty(STDERR_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr;
  print_error(bold ? "\033[1;33mdronetwin: " + printable(note) + "\033[0m\n"
                   : "dronetwin: " + printable(note) + "\n");
}

}  // namespace dronetwin
