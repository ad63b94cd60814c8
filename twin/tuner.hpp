#pragma once

#include "sim/state.hpp"
#include "twin/target.hpp"

namespace dronetwin {

/// What a run has used up by the end of some tick.
struct Spending {
  Time ticks = 0;
  Time scored_ticks = 0;  ///< The twin of an outside system is scored only when it is observed.
  Coverage gaps = 0;
  std::uint64_t updates = 0;
};

/// What a manager with a target knows when it decides.
struct Outlook {
  Spending before{};  ///< This is what the run had used up before the present tick.
  Coverage gap = 0;   ///< Without an update, the tick would score this.
};

/// Moves a checker's threshold so that a run uses its target's allowance, and as far as it can
/// know, never more.
///
/// A proportional-integral controller sets the threshold's logarithm from the allowance that is
/// left. It keeps a small reserve, so that the checker picks nearly all moments. Where the reserve
/// runs out, the allowance overrules the checker. docs/tuning.md describes both.
class Tuner {
 public:
  /// The allowance counts from `start`.
  Tuner(Target target, Coverage full, const Spending& start)
      : target_(target), full_(static_cast<double>(full)), start_(start) {}

  /// Begins the search for a threshold anew. The allowance goes on.
  void start_from(double threshold);
  /// Takes note of a tick that is over, whether or not it was checked.
  void end_tick(const Spending& now);
  /// Moves the threshold for a new tick.
  void adjust(double distance, const Spending& before);
  /// Returns true if an update is due in that tick, in which the checker `asks` for one or does
  /// not.
  bool decide(bool asks, const Outlook& outlook);

  const Target& target() const { return target_; }
  double threshold() const { return threshold_; }
  TargetAccount account(const Spending& now) const;

 private:
  bool is_rate() const { return target_.kind == Target::Kind::rate; }
  double ticks_of(const Spending& spending) const;
  double spent_of(const Spending& spending) const;
  double ticks_between_updates(const Spending& before) const;

  Target target_;
  double full_;
  Spending start_;
  double level_ = 1;  ///< This is the integral part: the threshold while the reserve is just right.
  double threshold_ = 1;
  // These two are of the recent distances above 0, and slowly forget.
  double largest_ = 0;
  double least_ = 0;
  std::uint64_t ticks_over_ = 0;
  std::uint64_t overruled_ = 0;
};

}  // namespace dronetwin
