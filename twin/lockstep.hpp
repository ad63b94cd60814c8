#pragma once

#include <functional>
#include <memory>

#include "twin/driver.hpp"
#include "twin/simulated_source.hpp"

namespace dronetwin {

/// What happened in one tick.
struct Tick {
  Time time = 0;
  double utility_physical = 0;
  double utility_digital = 0;  ///< The twin predicted this, before any update.
  bool updated = false;        ///< An update was sent, whether or not it arrives.
  double band_low = 0;         ///< The band lies around the twin's prediction.
  double band_high = 0;
  double utility_updated = 0;  ///< The twin had this after the tick's update.
  std::uint64_t arrived = 0;   ///< So many updates reached the twin in this tick.
  std::uint64_t lost = 0;      ///< So many that left in this tick were lost, or lost a part.
  double measured = 0;         ///< See `Scorecard::last_value`.
  Time age = 0;  ///< So many ticks have passed since the time of the twin's newest update.
};

class Lockstep;

/// Watches a run. Either part may be empty.
struct TickWatcher {
  std::function<void(const Lockstep&)> forecast{};  ///< This is called before the update.
  std::function<void(const Lockstep&, const Tick&)> done{};
};

/// A simulated physical world and its twin, stepping together through a scenario and its changes. A
/// copy continues exactly as the original.
class Lockstep {
 public:
  explicit Lockstep(const Scenario& scenario);

  /// Steps both worlds, compares them, and updates the twin if the manager says so. `forecast`
  /// is called between, to see what the twin predicted.
  Tick tick(const std::function<void(const Lockstep&)>& forecast = {});

  /// Ticks until that many are done.
  void run_until(Time ticks, const TickWatcher& watcher = {});

  /// Sends an update whatever the checker says. It counts as part of the last tick. Returns false
  /// if it only replaces one that waits in the queue.
  bool update_now();
  /// Goes on under other settings. The drones, the objects, the seed and the measure must be the
  /// same.
  void reconfigure(const Scenario& scenario);
  /// Gives the twin alone these values of the model, until a change on the way sets their keys.
  void assume(const ModelValues& values);
  /// Goes on with a script that has the same past, and makes any new changes of the present tick.
  /// Returns true if one of them is an update.
  bool follow(std::shared_ptr<const Scenario> script);

  /// Gives the scenario as the run began, with its list of changes.
  const Scenario& script() const { return *script_; }
  const World& physical_world() const { return driver_.setup().physical; }
  const World& digital_world() const { return twin().world(told_world()); }
  const State& physical() const { return source_.state; }
  const State& digital() const { return driver_.digital(); }
  const Twin& twin() const { return driver_.twin(); }
  /// Gives the scenario as it is now, without its list of changes.
  const Scenario& scenario() const { return driver_.scenario(); }
  const World& told_world() const { return driver_.told_world(); }
  std::span<const RuleDistance> measurements() const { return driver_.measurements(); }
  double threshold(std::size_t rule) const { return driver_.threshold(rule); }
  std::optional<TargetAccount> account() const { return driver_.account(); }
  Time ticks() const { return driver_.ticks(); }
  Metrics metrics() const { return driver_.metrics(); }
  const Driver& driver() const { return driver_; }

  /// Gives the share of the ticks in which the forecast band held the physical utility.
  double band_coverage() const {
    return static_cast<double>(driver_.follower().tally().ticks_in_band) /
           static_cast<double>(std::max<Time>(ticks(), 1));
  }

  /// Gives the physical world as a scenario, from which it continues exactly.
  Scenario saved() const;

 private:
  Lockstep(const Scenario& scenario, const std::shared_ptr<const Setup>& setup);

  void reconfigure(const Scenario& scenario, ModelValues assumed);
  bool make_changes();

  std::shared_ptr<const Scenario> script_;
  std::size_t changes_made_ = 0;
  SimulatedSource source_;
  Driver driver_;
};

/// Runs all the steps of a scenario.
Metrics run_scenario(const Scenario& scenario);

}  // namespace dronetwin
