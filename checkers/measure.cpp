#include "checkers/measure.hpp"

#include "base/registry.hpp"

namespace dronetwin {
namespace {

double mean_drone_distance(const World& world, const State& physical, const State& digital) {
  double sum = 0;
  for (Index drone = 0; drone < world.drone_count(); ++drone)
    sum += length(physical.drones[drone] - digital.drones[drone]);
  return sum / std::max<Index>(world.drone_count(), 1);
}

const Measure kDeviationMeasure{"deviation", "The gap in utility, after each tick's update",
                                Measure::Kind::deviation};
const Measure kForecastMeasure{"forecast", "The gap in utility, before each tick's update",
                               Measure::Kind::forecast};
const Measure kAheadMeasure{
    "ahead", "The gap in the utility that the twin predicts for a horizon of some ticks ahead",
    Measure::Kind::ahead};
const Measure kPositionMeasure{
    "position", "The mean distance between each drone and its twin, after each tick's update",
    Measure::Kind::of_states, mean_drone_distance};

Registry<Measure>& measure_registry() {
  static Registry<Measure> one(
      "measure", {&kDeviationMeasure, &kForecastMeasure, &kAheadMeasure, &kPositionMeasure});
  return one;
}

}  // namespace

std::vector<const Measure*> measures() { return measure_registry().list(); }

const Measure* default_measure() { return &kDeviationMeasure; }

const Measure* find_measure(std::string_view name) { return measure_registry().find(name); }

const Measure* register_measure(Measure measure) {
  Registry<Measure>& registry = measure_registry();
  // Results give this name to the forecast deviation.
  if (measure.name == "forecast_deviation")
    registry.refuse(measure.name, Registry<Measure>::kTaken);
  if (measure.kind != Measure::Kind::of_states || !measure.error)
    registry.refuse(measure.name, "needs a function of the two states");
  return registry.add(std::move(measure));
}

}  // namespace dronetwin
