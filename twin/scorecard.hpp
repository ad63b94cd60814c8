#pragma once

#include "twin/metrics.hpp"
#include "twin/setup.hpp"
#include "twin/twin.hpp"

namespace dronetwin {

/// Scores a twin against the physical world, tick by tick. The twin learns nothing from this.
class Scorecard {
 public:
  explicit Scorecard(const State& first)
      : last_coverage_(coverage(first)), last_equal_(first.time) {}

  /// Starts a tick, which counts only if its prediction is scored.
  void begin_tick() { before_tick_.reset(); }
  bool tick_is_scored() const { return before_tick_.has_value(); }
  /// Scores what the twin predicted for this tick. It must be called at most once a tick.
  void score_prediction(const Scenario& scenario, const State& physical, const Forecast& forecast);
  /// Scores the twin as it stands after the tick's update. A further call replaces that score.
  void score_standing(const Setup& setup, const State& physical, const Twin& twin,
                      const Forecast& forecast);
  /// Notes that the twin has changed in another way than by a step.
  void forget_future() { future_is_stale_ = true; }

  /// Gives `tally.gap` without the present tick, which must have been scored.
  Coverage gap_before_tick() const { return before_tick_.value().gap; }
  /// Gives the error of the last tick under a measure of the states. Under `ahead` it gives the
  /// utility that the twin then predicted.
  double last_value() const { return last_value_; }

  Tally tally;

 private:
  /// What was predicted for one tick under `ahead`, with the twin and without.
  struct Prediction {
    Time due = -1;
    Coverage by_twin = 0;
    Coverage by_persistence = 0;
  };

  Forecast predict_ahead(const Setup& setup, const Twin& twin);

  /// All that `score_standing` changes.
  struct Standing {
    Coverage gap;
    ErrorSum error;
    Ages ages;
    Time last_equal;
  };

  std::optional<Standing> before_tick_;
  Coverage last_coverage_;
  Time last_equal_;  ///< The two utilities were last equal at this time.
  double last_value_ = 0;
  std::vector<Prediction> predictions_;  ///< Each stands at its time modulo the horizon.
  /// This copy of the twin stays a horizon ahead, so that a tick without an update costs one step.
  TwinWorlds future_;
  bool future_is_stale_ = true;
};

}  // namespace dronetwin
