#pragma once

#include <string>
#include <vector>

#include "io/text/input_error.hpp"

namespace dronetwin {

/// One way to read a file, and the flags that choose it.
struct Answer {
  struct Flag {
    std::string name;     ///< Such as `--time`.
    std::string value{};  ///< This is empty for a switch.
  };

  std::string condition;  ///< Such as `the day comes first`. It reads on after "If".
  std::vector<Flag> flags;
  std::string replaces{};  ///< These flags, with spaces between, must go if they were given.
};

/// A file can be read in more than one way, and only its owner knows which is right. Each front end
/// spells the answers in its own way, and `what()` has them as flags.
class Question : public InputError {
 public:
  Question(const Place& place, std::string_view problem, std::vector<Answer> choices);

  /// Gives the cause, and then each answer as `command` with its flags, on a line of its own.
  std::string with_commands(std::vector<std::string> command) const;

  std::string cause;  ///< This starts with the place.
  std::vector<Answer> answers;
  /// If the command that asks does not have these flags, this is one that does.
  std::vector<std::string> other_command{};
};

}  // namespace dronetwin
