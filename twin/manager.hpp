#pragma once

#include "twin/follower.hpp"
#include "twin/rule_memory.hpp"
#include "twin/tuner.hpp"

namespace dronetwin {

Spending spending_of(const Follower& follower, Time tick);

/// What one rule measured in a tick. With a manager for each drone, it is the largest of theirs.
struct Reading {
  double distance = 0;
  double sum = 0;  ///< The distances over the window, which is what meets the threshold.
  double threshold = 0;
};

/// The equivalence manager, or one for each drone. It measures every tick, and says when to update.
class Manager {
 public:
  /// `first` is the state in which the physical world starts.
  Manager(const ManagerSettings& settings, const State& first);

  /// Measures the `tick`th tick of a run, counted from 1, and returns who should send an update.
  const Senders& check(const Setup& setup, const State& physical, const Follower& follower,
                       Time tick);
  /// Gives the answer of the last check again.
  const Senders& due() const { return due_; }
  /// Tells the managers of these senders that an update was sent, so that what they measured before
  /// it no longer counts.
  void restart(const Senders& senders);
  void reconfigure(const ManagerSettings& settings, const Spending& now);
  /// Enters a tick that is over into the account of a target.
  void end_tick(const Follower& follower, Time tick) {
    if (tuner_) tuner_->end_tick(spending_of(follower, tick));
  }

  std::span<const Reading> readings() const { return readings_; }
  /// Gives the bytes that all checks so far have read from the physical world.
  std::uint64_t bytes_compared() const { return bytes_compared_; }
  /// Gives the threshold that a rule has now.
  double threshold(std::size_t rule) const {
    return tuner_ ? tuner_->threshold() : settings_.rules[rule].limit();
  }
  /// Says how it stands with its target after `tick`, if it has one.
  std::optional<TargetAccount> account(const Follower& follower, Time tick) const;

 private:
  /// What the central manager, or that of one drone, keeps from tick to tick.
  struct Memory {
    std::vector<RuleMemory> rules;
    Time steps_since_update = 0;
  };
  bool per_drone() const { return settings_.mode == ManagerMode::per_drone; }
  bool decide_by_target(const Setup& setup, const State& physical, const Follower& follower,
                        Time tick, bool deciding);

  ManagerSettings settings_;
  Index drones_;
  Coverage full_;
  std::optional<Tuner> tuner_;
  std::uint64_t bytes_compared_ = 0;
  std::vector<Memory> memories_;
  std::vector<Reading> readings_;
  Senders due_;
};

}  // namespace dronetwin
