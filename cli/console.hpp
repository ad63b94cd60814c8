#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "io/files/json.hpp"

namespace dronetwin {

/// To standard output. A closed pipe or a full disk throws.
void print(std::string_view text);
void print_error(std::string_view text);
void print_note(std::string_view note);

bool wants_json(const Arguments& arguments);
/// Prints the summary under `--json`, and else the text for a person.
void print_result(const Arguments& arguments, const Json& summary, std::string_view text);

}  // namespace dronetwin
