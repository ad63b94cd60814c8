#pragma once

#include <deque>

#include "support/plain_checkers.hpp"
#include "twin/scenario.hpp"

namespace dronetwin::plain {

/// The last few distances of one rule.
struct Window {
  void add(double distance, const ManagerSettings& settings);
  /// Returns true if the rule asks for an update in this tick, by the distances that it has.
  bool asks(const Rule& rule, const ManagerSettings& settings, Time tick) const;

  std::deque<double> distances;
};

/// Some rules of the central manager, or of that of one drone.
class Rules {
 public:
  /// These are the rules that the sender's clock runs.
  static Rules of_the_clock(const ManagerSettings& settings, std::optional<Index> drone);
  /// These are all others.
  static Rules that_read(const ManagerSettings& settings, std::optional<Index> drone);

  bool any() const { return !settings_.rules.empty(); }
  void measure(const Simulation& real, const Simulation& twin);
  bool ask(Time tick) const;
  void start_afresh();
  std::uint64_t bytes_read(const Simulation& real) const;

 private:
  Rules(ManagerSettings settings, std::optional<Index> drone, bool clocks);

  ManagerSettings settings_;
  std::optional<Index> drone_;
  std::vector<Window> windows_;
  std::vector<SinceUpdate> since_update_;
};

}  // namespace dronetwin::plain
