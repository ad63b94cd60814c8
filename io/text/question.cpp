#include "io/text/question.hpp"

#include <algorithm>

#include "io/text/encoding.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

std::string shell_word(std::string_view word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-+=.,:/@%").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  return "'" + joined(split(printable(as_utf8(word)), '\''), "'\\''") + "'";
}

std::string flags_text(const Answer& answer) {
  std::string text;
  for (const auto& [name, value] : answer.flags)
    text += " " + name + (value.empty() ? "" : " " + shell_word(value));
  return text;
}

std::string in_one_line(std::string_view problem, const std::vector<Answer>& answers) {
  std::string text(problem);
  for (const Answer& answer : answers)
    text += ". If " + answer.condition + ", give" + flags_text(answer);
  return text;
}

}  // namespace

Question::Question(const Place& place, std::string_view problem, std::vector<Answer> choices)
    : InputError(place, in_one_line(problem, choices)),
      cause(InputError(place, problem).what()),
      answers(std::move(choices)) {}

std::string Question::with_commands(std::vector<std::string> command) const {
  if (!other_command.empty()) command = other_command;
  // What follows a lone -- is no flag.
  const auto end_of_flags = std::ranges::find(command, "--");
  std::string start;
  std::string end;
  for (auto word = command.begin(); word != command.end(); ++word)
    (word < end_of_flags ? start : end) += " " + shell_word(*word);
  std::string text = cause + "\n";
  for (const Answer& answer : answers)
    text += "If " + printable(answer.condition) + ":\n " + start + flags_text(answer) + end + "\n";
  return text;
}

}  // namespace dronetwin
