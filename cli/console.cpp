#include "cli/console.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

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
  print_error("dronetwin: note: " + printable(note) + "\n");
}

}  // namespace dronetwin
