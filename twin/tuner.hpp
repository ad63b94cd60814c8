#pragma once

#include <functional>

#include "checkers/records.hpp"
#include "twin/target.hpp"

namespace dronetwin {

/// What a run has used up by the end of some tick.
struct Spending {
  Time ticks = 0;
  Time scored_ticks = 0;  ///< The twin of an outside system is scored only when it is observed.
  Coverage gaps = 0;
  std::uint64_t updates = 0;
  std::uint64_t bytes = 0;
};

/// What a manager with a target knows when it decides.
struct Outlook {
  Spending before{};  ///< The run had used up this before the present tick. The bytes include its
                      ///< reading.
  Coverage gap = 0;   ///< Without an update, the tick would score this.
  /// Under a target of bytes, this gives what the update that the manager wants would cost.
  std::function<std::uint64_t(const Records&)> cost{};
  /// Under a target deviation, this gives the gap that chosen records would leave.
  std::function<Coverage(const Records&)> gap_after{};
};

inline const Outlook kNoOutlook{};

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
  /// Returns true if an update is due in that tick, in which the checker wants these records. Under
  /// a deviation it returns true only for a whole update, since no other closes the gap.
  bool decide(const Records& wanted, const Outlook& outlook);

  // The system keeps to a target of bytes by these, wherever the manager runs.
  bool affords(std::uint64_t bytes, const Spending& before) const;
  /// Readings that cost more than half the target are sent only when an update could follow.
  bool affords_reading(std::uint64_t bytes, const Outlook& outlook) const;

  const Target& target() const { return target_; }
  double threshold() const { return threshold_; }
  TargetAccount account(const Spending& now) const;

 private:
  /// Returns true if updates use the allowance up. Under a deviation they save it.
  bool is_a_budget() const { return target_.kind != Target::Kind::deviation; }
  double ticks_of(const Spending& spending) const;
  double spent_of(const Spending& spending) const;
  double ticks_between_updates(const Spending& before) const;
  double reserve(double ticks, double cycle) const;

  Target target_;
  double full_;
  Spending start_;
  double level_ = 1;  ///< This is the integral part: the threshold while the reserve is just right.
  double threshold_ = 1;
  double usual_cost_ = 0;  ///< The recent updates that the checker wanted had so many bytes.
  // These two are of the recent distances above 0, and slowly forget.
  double largest_ = 0;
  double least_ = 0;
  std::uint64_t ticks_over_ = 0;
  std::uint64_t overruled_ = 0;
};

}  // namespace dronetwin
