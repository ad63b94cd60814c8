#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace dronetwin {

/// Where something was read. Parts that are empty or 0 are left out of messages.
struct Place {
  std::string file{};
  int line = 0;
  std::string key{};
};

/// Something that the user gave is wrong. Reads as `file:line: key: problem`, on one line.
class InputError : public std::runtime_error {
 public:
  InputError(const Place& place, std::string_view problem);
  explicit InputError(std::string_view problem) : InputError({}, problem) {}
};

/// Gives the text of an error, and plain words for a lack of memory.
std::string message_of(const std::exception& error);

}  // namespace dronetwin
