#pragma once

#include "studies/infer/trace_distance.hpp"
#include "studies/parallel.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// What the physical world's drones saw of the objects' importance.
struct ImportanceSightings {
  /// Of the components `even` and `odd`: the events `important` and `unimportant`, at each tick in
  /// which the drones saw that such objects had changed since the tick before.
  std::vector<ObservedEvents> changes;
  double longest_spell = 0;  ///< no spell is longer, if both kinds of change were seen
};

ImportanceSightings watch_importance(const Scenario& scenario, const Progress& progress);

}  // namespace dronetwin
