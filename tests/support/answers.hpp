#pragma once

#include <gmock/gmock.h>

#include "io/text/strings.hpp"
#include "support/sandbox.hpp"

namespace dronetwin::test {

/// Expects a command to ask about `cause`, and gives the whole command of each answer.
inline std::vector<std::string> offered_commands(const Sandbox& box, const std::string& command,
                                                 const std::string& cause) {
  const Outcome outcome = box.run(command);
  EXPECT_EQ(outcome.status, 2) << outcome.out;
  EXPECT_THAT(outcome.err, testing::HasSubstr(cause));
  std::vector<std::string> commands;
  for (const std::string_view line : split(outcome.err, '\n')) {
    if (line.starts_with("  dronetwin ")) commands.emplace_back(trimmed(line));
  }
  return commands;
}

}  // namespace dronetwin::test
