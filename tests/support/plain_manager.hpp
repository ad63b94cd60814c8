#pragma once

#include <deque>

#include "support/plain_checkers.hpp"
#include "twin/scenario.hpp"

namespace dronetwin::plain {

/// The last few distances of one rule.
struct Window {
  /// Takes this tick's distance. True if the rule asks for an update.
  bool asks(double distance, const Rule& rule, const ManagerSettings& settings, Time tick);

  std::deque<double> distances;
};

/// The central manager, or that of one drone.
class Manager {
 public:
  Manager(const ManagerSettings& settings, std::optional<Index> drone);

  /// Compares the worlds in this tick. True if it sends an update, after which it starts afresh.
  bool sends(const Simulation& real, const Simulation& twin, Time tick);

  std::optional<Index> drone() const { return drone_; }
  std::uint64_t bytes_read() const { return bytes_read_; }

 private:
  ManagerSettings settings_;
  std::optional<Index> drone_;
  std::vector<Window> windows_;
  std::vector<SinceUpdate> since_update_;
  std::uint64_t bytes_read_ = 0;
};

}  // namespace dronetwin::plain
