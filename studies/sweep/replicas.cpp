#include "studies/sweep/replicas.hpp"

#include <utility>

#include "sim/step.hpp"
#include "twin/loading.hpp"

namespace dronetwin {

SharedWorld::SharedWorld(const Setup& setup) : setup_(setup), source_(setup), future_(physical()) {}

void SharedWorld::step() {
  const Scenario& scenario = setup_.scenario;
  const Coverage before = coverage(physical());
  dronetwin::step(setup_.physical, source_.state);
  ++common_.ticks;
  common_.covered_physical += coverage(physical());
  common_.calls += count_new_calls(physical());
  judges_ = scenario.measure->kind == Measure::Kind::of_states;
  if (scenario.measure->kind != Measure::Kind::ahead) {
    common_.persistence_gap += coverage_gap(before, coverage(physical()));
  } else if (ticks() + scenario.horizon <= scenario.steps) {
    while (future_.time < physical().time + scenario.horizon)
      dronetwin::step(setup_.physical, future_);
    judges_ = true;
    ++common_.predictions;
    common_.persistence_gap += coverage_gap(physical(), future_);
  }
}

void SharedWorld::load(Replica& twin) const {
  if (const Format format = ticks() == 0 ? setup_.first_format() : setup_.format();
      format.is_exact()) {
    setup_.load(format, physical(), twin.state);
  } else {
    twin.state.actions.resize(
        physical().actions.size());  // The update has none, and the next step sets them.
    load_records(setup_.digital, format, kWholeWorld, source_.told(setup_).contents(), twin.state);
  }
  twin.born = physical().time;
  twin.has_future = false;
  twin.judged = {};
}

ErrorSum SharedWorld::error_of(Replica& twin) const {
  auto& [tick, error] = twin.judged;
  if (std::exchange(tick, ticks()) == ticks()) return error;
  const Measure& measure = *setup_.scenario.measure;
  if (measure.kind == Measure::Kind::of_states)
    return error = ErrorSum::of(measure.error(setup_.physical, physical(), twin.state));
  if (!std::exchange(twin.has_future, true)) twin.future = twin.state;
  while (twin.future.time < future_.time) dronetwin::step(setup_.digital, twin.future);
  return error = {coverage_gap(future_, twin.future)};
}

Metrics SharedWorld::metrics(const Tally& own, const Traffic& traffic) const {
  Tally tally = common_;
  tally.updates = own.updates;
  tally.add_scores(own);
  return tally.metrics(*setup_.scenario.measure, full_coverage(physical()), traffic);
}

}  // namespace dronetwin
