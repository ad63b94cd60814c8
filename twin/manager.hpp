#pragma once

#include "twin/scenario.hpp"
#include "twin/window.hpp"

namespace dronetwin {

/// What one rule measured in a tick.
struct Reading {
  double distance = 0;
  double sum = 0;  ///< over the window: this is what meets the threshold
};

/// The central equivalence manager: it measures every tick, and says when to update.
class Manager {
 public:
  explicit Manager(const ManagerSettings& settings);

  /// Measures the `tick`th tick of a run, from 1. True if the twin is due an update.
  bool check(const World& world, const State& physical, const State& digital, Time tick);
  /// An update was sent: what was measured before it no longer counts.
  void restart();
  void reconfigure(const ManagerSettings& settings);

  std::span<const Reading> readings() const { return readings_; }
  std::uint64_t bytes_compared(const World& world, const State& physical) const;

 private:
  ManagerSettings settings_;
  std::vector<Window> windows_;
  std::vector<Reading> readings_;
  Time steps_since_update_ = 0;
};

}  // namespace dronetwin
