#pragma once

#include "twin/metrics.hpp"
#include "twin/scenario.hpp"

namespace dronetwin::plain {

/// How often the rarer things happened to updates, so that a test can show that it met them.
struct Traffic {
  int late_and_whole = 0;
  int late_from_some_drones = 0;
  int of_those_with_more_on_the_way = 0;
  int lost_from_some_senders = 0;
};

/// A run of two plain worlds, with the paper's twin under any threat and any manager. It knows no
/// recorded tracks, no changes on the way, and no hidden `k`.
Metrics run(const Scenario& scenario);
/// Also adds to `traffic`.
Metrics run(const Scenario& scenario, Traffic& traffic);

}  // namespace dronetwin::plain
