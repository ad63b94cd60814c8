#pragma once

#include "twin/follower.hpp"
#include "twin/manager.hpp"
#include "twin/observation.hpp"

namespace dronetwin {

/// The twin of a system that runs elsewhere. It knows that system by the observations that it is
/// handed, and only ticks with one are scored. What does not fit throws `std::invalid_argument`,
/// and changes nothing.
class OutsideTwin {
 public:
  explicit OutsideTwin(const Scenario& scenario);

  void step();
  /// Returns true if the manager wants an update in this tick. Asked again, it gives the same
  /// answer.
  bool wants_update(const Observation& seen);
  /// Sends an update from the drones whose managers asked in this tick, or else of the whole
  /// system.
  void update(const Observation& seen);

  const Scenario& scenario() const { return setup_->scenario; }
  const World& world() const { return setup_->digital; }
  const State& digital() const { return follower_.twin().state; }
  const Forecast& forecast() const { return follower_.forecast(); }
  std::span<const Reading> readings() const { return manager_.readings(); }
  double threshold(std::size_t rule) const { return manager_.threshold(rule); }
  std::optional<TargetAccount> account() const { return manager_.account(follower_, ticks_); }
  Time ticks() const { return ticks_; }
  std::uint64_t ticks_observed() const { return follower_.tally().ticks; }
  Metrics metrics() const;

 private:
  void observe(const Observation& seen);
  void refuse_blind_checkers(const Observation& seen) const;

  std::shared_ptr<const Setup> setup_;
  State physical_;  ///< This is the system as it was last observed.
  Follower follower_;
  Manager manager_;
  Time ticks_ = 0;
  std::optional<Observation> seen_;  ///< This is the observation of the present tick.
  Observed observed_;
  bool checked_ = false;  ///< The manager has measured the present tick.
};

}  // namespace dronetwin
