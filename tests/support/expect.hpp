#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>

#include "support/sandbox.hpp"

// Several tests of the commands expect these things.
namespace dronetwin::test {

/// Expects that a command failed, and gave one line that holds `message`.
inline void expect_failure(const Outcome& outcome, const std::string& message, int status = 1) {
  EXPECT_EQ(outcome.status, status) << message << ": " << outcome.err;
  EXPECT_THAT(outcome.err, testing::HasSubstr(message));
  EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
}

/// Expects the same of a command that was given bad input.
inline void expect_refusal(const Outcome& outcome, const std::string& message) {
  expect_failure(outcome, message, 2);
}

/// Cuts a sweep's folder back to its first runs, and expects its experiment to go on from those.
inline void expect_resumes(const Sandbox& box, const std::string& folder, int runs_kept) {
  const Outcome outcome = box.run(
      fmt::format("sed -i '{1},$d' {0}/runs.csv; dronetwin sweep {0}/experiment.yaml --out {0}",
                  folder, runs_kept + 2));
  EXPECT_THAT(outcome.out, testing::HasSubstr(fmt::format("{} were done before", runs_kept)));
}

}  // namespace dronetwin::test
