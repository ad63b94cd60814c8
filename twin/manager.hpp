#pragma once

#include "twin/gauge.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// What one rule measured in a tick. Of managers per drone, the largest.
struct Reading {
  double distance = 0;
  double sum = 0;  ///< over the window: this is what meets the threshold
};

/// The equivalence manager, or one for each drone: it measures every tick, and says when to update.
class Manager {
 public:
  Manager(const ManagerSettings& settings, Index drones);

  /// Measures the `tick`th tick of a run, from 1. True if the twin is due an update.
  bool check(const World& world, const State& physical, const State& digital,
             const Forecast& forecast, Time tick);
  /// Whose managers asked in that check; none under the central one.
  std::span<const Index> drones_due() const { return drones_due_; }
  /// An update was sent for these drones, or for all: what was measured before it no longer counts.
  void restart(std::span<const Index> drones);
  void reconfigure(const ManagerSettings& settings);

  std::span<const Reading> readings() const { return readings_; }
  /// What all its checks have read.
  std::uint64_t bytes_compared() const { return bytes_compared_; }

 private:
  /// One manager's memory.
  struct Desk {
    std::vector<Gauge> gauges;  ///< a rule each
    Time steps_since_update = 0;
  };
  bool per_drone() const { return settings_.mode == ManagerMode::per_drone; }

  ManagerSettings settings_;
  Index drones_;
  std::uint64_t bytes_compared_ = 0;
  std::vector<Desk> desks_;
  std::vector<Reading> readings_;
  std::vector<Index> drones_due_;
};

}  // namespace dronetwin
