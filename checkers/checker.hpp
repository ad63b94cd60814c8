#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "sim/state.hpp"

namespace dronetwin {

/// Two worlds at the same time.
struct Comparison {
  const World& world;  ///< for the counts, which both share
  const State& physical;
  const State& digital;
  Time steps_since_update = 0;
};

/// A way to measure how far the twin has strayed.
struct Checker {
  std::string_view name;
  std::string_view help;
  double (*distance)(const Comparison&);
  /// What the physical world must send in one tick for that comparison.
  std::uint64_t (*bytes)(const World&, const State& physical);
  /// Used when a run names none.
  double threshold;
  /// What a sweep tries when it names none.
  std::vector<double> (*thresholds)(const World&);

  /// What the manager of one drone measures. Without it, each measures `distance`.
  double (*drone_distance)(const Comparison&, Index drone) = nullptr;
  /// What all those managers compare in one tick, where that is not `bytes`.
  std::uint64_t (*drones_bytes)(const World&, const State& physical) = nullptr;
};

/// Every checker, in the order in which they are shown.
std::span<const Checker* const> checkers();

/// Null if there is none of that name.
const Checker* find_checker(std::string_view name);

}  // namespace dronetwin
