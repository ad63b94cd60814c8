#pragma once

#include <functional>
#include <memory>

#include "twin/exchange.hpp"

namespace dronetwin {

/// Drives a twin beside a physical source. It is the one place where a follower meets its manager.
/// On an ideal link it hands everything over at once, and on any other through an `Exchange`. A
/// copy continues exactly as the original.
///
/// For a sweep, it can drive several runs that differ only in their rule. Each has a manager of its
/// own, and they share the twin for as long as those decide alike.
class Driver {
 public:
  struct Hooks {
    /// If it is given, this sees the twin's prediction, before any update reaches it.
    std::function<void()> on_forecast{};
    /// This gets the runs that decided otherwise than the first, with their tick finished. A driver
    /// of several runs needs it.
    std::function<void(Driver)> on_split{};
  };

  /// Drives the run of the scenario.
  Driver(std::shared_ptr<const Setup> setup, const PhysicalSource& source);
  /// Drives a run under each of these rules alone. Unless the link is ideal, they must have the
  /// same checker and kind of target, since their packets must be alike, and one that chooses
  /// records or has a target of bytes must be alone. Their places count from
  /// `first_place`.
  Driver(std::shared_ptr<const Setup> setup, const PhysicalSource& source,
         std::span<const Rule> rules, std::size_t first_place = 0);

  /// Runs one tick, once the source has stepped. Returns true if an update was sent.
  bool tick(const PhysicalSource& source, const Hooks& hooks);

  // These are the phases of `tick`, for a source that is seen only now and then.

  /// Begins a tick, in which the twin steps.
  void predict();
  /// Scores the tick against the source. A tick without this call is not scored. It is called again
  /// if more of the source has been observed since.
  void observe(const PhysicalSource& source);
  /// Returns the update that should be sent now. The managers measure only once in a tick.
  const Records& check(const PhysicalSource& source);
  /// Gives the answer of this tick's check, or no records before it.
  const Records& due() const;
  /// Sends such an update, whatever the check said. Returns true if that makes one
  /// update more.
  bool send(const PhysicalSource& source, const Records& wanted);

  /// Goes on under other settings, which the source has taken on already. It must drive one run.
  void reconfigure(std::shared_ptr<const Setup> setup, const PhysicalSource& source);

  const Setup& setup() const { return *setup_; }
  /// Gives the scenario as it is now, without its list of changes.
  const Scenario& scenario() const { return setup_->scenario; }
  /// Gives the world as the twin was told it, before it learned anything.
  const World& told_world() const { return setup_->digital; }
  const Follower& follower() const { return follower_; }
  const Twin& twin() const { return follower_.twin(); }
  const State& digital() const { return twin().state; }
  Time ticks() const { return ticks_; }
  /// Gives the link with the packets on their way, or null if it is ideal and has none.
  const auto* link() const { return exchange_ ? &exchange_->protocol().link() : nullptr; }

  // These speak of the first run.

  std::span<const RuleDistance> measurements() const { return manager().measurements(); }
  /// Gives the threshold that a rule has now, which a target moves.
  double threshold(std::size_t rule) const { return manager().threshold(rule); }
  std::optional<TargetAccount> account() const { return manager().account(spending()); }
  Traffic traffic() const { return traffic_of(0); }
  Metrics metrics() const { return metrics_of(0); }

  /// Writes the metrics of each of its runs at the place that the run's rule had.
  void collect(std::span<Metrics> by_rule) const;

 private:
  /// What a run has for itself, beside its manager.
  struct Run {
    std::size_t place = 0;
    Traffic traffic{};  ///< That of the present exchange is not in it.
  };

  /// Copies all but the runs.
  Driver(const Driver& other, std::vector<Manager> managers, std::vector<Run> runs);

  const Manager& manager() const { return managers_.front(); }
  Exchange::Run served() {
    return {setup_, follower_, managers_, ticks_, runs_.front().traffic.bytes()};
  }
  Spending spending(std::size_t run = 0) const {
    return spending_of(follower_.tally(), ticks_, traffic_of(run).bytes());
  }
  Traffic traffic_of(std::size_t run) const;
  Metrics metrics_of(std::size_t run) const;
  void decide(const PhysicalSource& source);
  void decide_by_target(std::size_t run, const PhysicalSource& source, const Sight& sight);
  const Records& pass_on(const PhysicalSource& source);
  void split_off_dissenters(const PhysicalSource& source, const Hooks& hooks);
  void open_exchange();
  void close_exchange();

  std::shared_ptr<const Setup> setup_;
  Follower follower_;
  std::vector<Manager> managers_;
  std::vector<Run> runs_;
  Coverage full_;
  Time ticks_ = 0;
  bool checked_ = false;  ///< The managers have measured the present tick.
  std::optional<Exchange> exchange_;
};

}  // namespace dronetwin
