#pragma once

#include <stdexcept>

namespace dronetwin {

class Interrupted : public std::runtime_error {
 public:
  explicit Interrupted(const std::string& message = "interrupted") : std::runtime_error(message) {}
};

/// Ctrl-C then asks the program to stop, so that it can clean up, and a second one ends it. A
/// closed pipe and a file over its size limit become ordinary write errors.
void install_signal_handlers();

bool interrupt_requested();
void throw_if_interrupted();

}  // namespace dronetwin
