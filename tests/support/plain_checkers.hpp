#pragma once

#include <optional>
#include <string_view>

#include "support/plain_world.hpp"

// The tables of checkers in docs/model.md and docs/beyond.md. Where a function takes a `drone`, it
// answers for that drone's own manager, and without one for the central manager.
namespace dronetwin::plain {

/// What a checker has added up.
struct SinceUpdate {
  int ticks = 0;
  int gaps = 0;  ///< in objects
};

/// Call it once a tick. Throws for a checker that it does not know, such as `doubt`.
double distance(std::string_view checker, const Simulation& real, const Simulation& twin,
                std::optional<Index> drone, SinceUpdate& since_update);

/// What that reads of the physical world.
std::uint64_t bytes_compared(std::string_view checker, const Simulation& real,
                             std::optional<Index> drone);

/// What `doubt` adds in one tick, given the utilities of an ensemble's members.
double doubt(std::vector<double> utilities);

}  // namespace dronetwin::plain
