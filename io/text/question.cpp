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
  std::string text = cause + "\n";
  for (const Answer& answer : answers) {
    text += "If " + printable(answer.condition) + ":\n ";
    // What follows a lone -- is no flag.
    auto word = command.begin();
    for (; word != command.end() && *word != "--"; ++word) {
      if (!word->starts_with("--") ||
          !is_among(word->substr(0, word->find('=')), answer.replaces)) {
        text += " " + shell_word(*word);
      } else if (word->find('=') == std::string::npos && word + 1 != command.end()) {
        ++word;
      }
    }
    text += flags_text(answer);
    for (; word != command.end(); ++word) text += " " + shell_word(*word);
    text += "\n";
  }
  return text;
}

}  // namespace dronetwin
