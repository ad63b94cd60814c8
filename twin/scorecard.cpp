#include "twin/scorecard.hpp"

#include <cassert>
#include <utility>

namespace dronetwin {

void Scorecard::score_prediction(const Scenario& scenario, const State& physical,
                                 const Forecast& forecast) {
  assert(!tick_is_scored());
  const Coverage real = coverage(physical);
  ++tally.ticks;
  tally.covered_physical += real;
  tally.calls += count_new_calls(physical);
  tally.covered_digital += forecast.median;
  tally.forecast_gap += coverage_gap(real, forecast.median);
  tally.ticks_in_band += forecast.holds(utility(physical)) ? 1 : 0;
  if (scenario.measure->kind == Measure::Kind::ahead) {
    predictions_.resize(as_size(scenario.horizon));
    const Prediction& made = predictions_[as_size(physical.time % scenario.horizon)];
    if (made.due == physical.time) {
      ++tally.predictions;
      tally.error.whole += coverage_gap(real, made.by_twin);
      tally.persistence_gap += coverage_gap(real, made.by_persistence);
    }
  } else {
    tally.persistence_gap += coverage_gap(real, std::exchange(last_coverage_, real));
  }
  before_tick_ = {tally.gap, tally.error, tally.ages, last_equal_};
}

void Scorecard::score_standing(const Setup& setup, const State& physical, const Twin& twin,
                               const Forecast& forecast) {
  if (!before_tick_) return;
  const Scenario& scenario = setup.scenario;
  const Coverage gap = coverage_gap(coverage(physical), forecast.median);
  tally.gap = before_tick_->gap + gap;
  last_equal_ = gap == 0 ? physical.time : before_tick_->last_equal;
  tally.ages = before_tick_->ages;
  tally.ages.add(twin.age(), physical.time - last_equal_);
  if (scenario.measure->kind == Measure::Kind::of_states) {
    last_value_ = scenario.measure->error(setup.physical, physical, twin.state);
    tally.error = before_tick_->error;
    tally.error += ErrorSum::of(last_value_);
  } else if (scenario.measure->kind == Measure::Kind::ahead) {
    const Forecast ahead = predict_ahead(setup, twin);
    last_value_ = ahead.utility;
    predictions_[as_size(physical.time % scenario.horizon)] = {physical.time + scenario.horizon,
                                                               ahead.median, coverage(physical)};
  }
}

Forecast Scorecard::predict_ahead(const Setup& setup, const Twin& twin) {
  if (std::exchange(future_is_stale_, false) || future_.state.time < twin.state.time)
    future_ = static_cast<const TwinWorlds&>(twin);
  while (future_.state.time < twin.state.time + setup.scenario.horizon)
    twin.step(setup.digital, future_);
  return future_.forecast();
}

}  // namespace dronetwin
