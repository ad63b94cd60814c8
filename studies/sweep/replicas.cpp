#include "studies/sweep/replicas.hpp"

#include <utility>

#include "sim/step.hpp"

namespace dronetwin {

SharedWorld::SharedWorld(const Setup& setup)
    : setup_(setup), physical_(setup.first_state()), future_(physical_) {
  // The first state has the scene's pheromones, whatever the strategy.
  setup.address(update_, UpdateStrategy::all);
}

void SharedWorld::step() {
  const Scenario& scenario = setup_.scenario;
  const Coverage before = coverage(physical_);
  dronetwin::step(setup_.physical, physical_);
  if (setup_.has_noise()) setup_.add_noise(sensed_ = physical_);
  update_.strategy = scenario.manager.update;
  ++common_.ticks;
  common_.covered_physical += coverage(physical_);
  common_.calls += count_new_calls(physical_);
  judges_ = scenario.measure->kind == Measure::Kind::of_states;
  if (scenario.measure->kind != Measure::Kind::ahead) {
    common_.persistence_gap += coverage_gap(before, coverage(physical_));
  } else if (ticks() + scenario.horizon <= scenario.steps) {
    while (future_.time < physical_.time + scenario.horizon)
      dronetwin::step(setup_.physical, future_);
    judges_ = true;
    ++common_.predictions;
    common_.persistence_gap += coverage_gap(physical_, future_);
  }
}

void SharedWorld::load(Replica& twin) const {
  setup_.load(update_, physical_, twin.state);
  twin.born = physical_.time;
  twin.has_future = false;
  twin.judged = {};
}

ErrorSum SharedWorld::error_of(Replica& twin) const {
  auto& [tick, error] = twin.judged;
  if (std::exchange(tick, ticks()) == ticks()) return error;
  const Measure& measure = *setup_.scenario.measure;
  if (measure.kind == Measure::Kind::of_states)
    return error = ErrorSum::of(measure.error(setup_.physical, physical_, twin.state));
  if (!std::exchange(twin.has_future, true)) twin.future = twin.state;
  while (twin.future.time < future_.time) dronetwin::step(setup_.digital, twin.future);
  return error = {coverage_gap(future_, twin.future)};
}

Metrics SharedWorld::metrics(const Tally& own, const Traffic& traffic) const {
  Tally tally = common_;
  tally.updates = own.updates;
  tally.add_scores(own);
  return tally.metrics(*setup_.scenario.measure, full_coverage(physical_), traffic);
}

}  // namespace dronetwin
