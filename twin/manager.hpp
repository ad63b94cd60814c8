#pragma once

#include <initializer_list>

#include "twin/manager_settings.hpp"
#include "twin/rule_memory.hpp"
#include "twin/tuner.hpp"
#include "twin/turn.hpp"

namespace dronetwin {

/// What one rule last measured. With a manager for each drone, it is the largest of theirs.
struct RuleDistance {
  double distance = 0;
  double sum = 0;  ///< The distances over the window, which is what meets the threshold.
  double threshold = 0;
};

/// The two worlds at one time, as a manager has them.
struct Sight {
  const World& world;
  const State& physical;
  const State& digital;
  const Forecast& forecast;
  // A checker that chooses records needs these.
  const Offer* offer = nullptr;
  std::span<const State> members{};
  // The next manager with this checker need not measure again, if it recalls nothing.
  mutable const Checker* measured_by = nullptr;
  mutable double distance = 0;
};

/// Picks rules by what they need.
class RulesThatNeed {
 public:
  constexpr RulesThatNeed(std::initializer_list<Needs> needs) {
    for (const Needs need : needs) bits_ |= bit_of(need);
  }
  constexpr bool has(Needs need) const { return (bits_ & bit_of(need)) != 0; }

 private:
  static constexpr unsigned bit_of(Needs need) { return 1U << static_cast<unsigned>(need); }

  unsigned bits_ = 0;
};

inline constexpr RulesThatNeed kAllRules{Needs::clock, Needs::system, Needs::twin, Needs::readings};

/// The equivalence manager, or one for each drone, which each have a *place*. It measures what it
/// is shown, and says when it wants an update. An empty list of turns means that all places are
/// free.
class Manager {
 public:
  /// `first` is the state in which the physical world starts.
  Manager(const ManagerSettings& settings, const State& first);

  /// Lets these rules measure, at the places that do not wait.
  void measure(const Sight& sight, RulesThatNeed rules, std::span<const Turn> turns = {});
  /// Decides in the `tick`th tick of a run, counted from 1, by what was last measured. Only a
  /// manager with a target uses the outlook, and only one that chooses records the offer.
  void decide(Time tick, const Outlook& outlook, const Offer* offer,
              std::span<const Turn> turns = {});
  /// Gives what the last decision wanted: the whole world, chosen records, or the drones that
  /// should send their own updates, without their objects.
  const Records& due() const { return due_; }
  Wish wish(Index place) const { return wishes_[place]; }
  /// Makes these rules forget what they measured before an update.
  void restart(std::span<const Index> places, RulesThatNeed rules);
  /// Does so for the places of an update that has been sent. Chosen records leave the rules that
  /// judge the whole twin as they are.
  void restart_after(const Records& sent, RulesThatNeed rules);
  /// Tells the checkers that choose records what the twin has been sent.
  void note_sent(const State& told, const Records& records);
  void reconfigure(const ManagerSettings& settings, const Spending& now);
  /// Enters a tick that is over into the account of a target.
  void end_tick(const Spending& now) { tuner_.value().end_tick(now); }

  const ManagerSettings& settings() const { return settings_; }
  Index places() const { return static_cast<Index>(wishes_.size()); }
  bool has_target() const { return tuner_.has_value(); }
  /// Gives its tuner if its target is one of bytes, or else null.
  const Tuner* byte_budget() const {
    return tuner_ && tuner_->target().kind == Target::Kind::bytes ? &*tuner_ : nullptr;
  }
  // These say what its settings do, more quickly.
  bool chooses_records() const { return chooses_records_; }
  bool reads_over_the_link() const { return reads_over_the_link_; }
  std::span<const RuleDistance> measurements() const { return measurements_; }
  /// Gives the threshold that a rule has now.
  double threshold(std::size_t rule) const {
    return tuner_ ? tuner_->threshold() : watches_[rule].threshold;
  }
  /// Says how it stands with its target, if it has one.
  std::optional<TargetAccount> account(const Spending& now) const {
    return tuner_ ? std::optional(tuner_->account(now)) : std::nullopt;
  }

 private:
  struct Measured {
    RuleMemory memory;
    Time steps_since_update = 0;
    double sum = 0;
  };
  /// One rule, with what it keeps at each place.
  struct Watch {
    const Checker* checker;
    std::vector<Measured> places;
    Needs needs{};
    double threshold = 0;
    RecordScores scores{};
  };

  void start_watches();
  void measure_by(Watch& watch, const Sight& sight, std::span<const Turn> turns,
                  RuleDistance& largest) const;
  void decide_for_each_drone(bool deciding, std::span<const Turn> turns);
  /// Adds what one rule of a central manager wants to `due_`.
  Wish wish_of(const Watch& watch, double threshold, const Offer* offer, Turn turn);
  Wish wish_by_target(const Outlook& outlook, const Offer* offer, Turn turn, bool deciding);

  ManagerSettings settings_;
  Index drones_;
  Coverage full_;
  std::optional<Tuner> tuner_;
  std::vector<Watch> watches_;
  std::vector<Wish> wishes_;
  std::vector<RuleDistance> measurements_;
  Records due_;
  bool chooses_records_ = false;
  bool reads_over_the_link_ = false;
};

}  // namespace dronetwin
