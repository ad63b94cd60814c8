#pragma once

#include "twin/metrics.hpp"
#include "twin/scenario.hpp"

namespace dronetwin::plain {

/// How often the rarer things happened, so that a test can show that it met them.
struct Events {
  int late_and_whole = 0;
  int late_parts = 0;
  int parts_behind_a_newer_one = 0;  ///< The twin had a newer part, of another drone.
  int lost_updates = 0;
  int lost_requests = 0;
  int lost_acknowledgements = 0;
  int replaced_updates = 0;
  int replaced_readings = 0;
  int stale_updates = 0;
  int stale_readings = 0;
  int ignored_readings = 0;
  int ignored_requests = 0;
  int overdue_answers = 0;
  int overdue_acknowledgements = 0;
  int stale_acknowledgements = 0;  ///< The sender had since queued a newer update.
  int clock_beside_an_open_update = 0;
  int half_sent_at_the_end = 0;
};

/// A run of two plain worlds, with the paper's twin under any threat, link and manager with fixed
/// thresholds. It knows no recorded tracks, no changes on the way, and no hidden `k`.
Metrics run(const Scenario& scenario);
/// Also adds to `events`.
Metrics run(const Scenario& scenario, Events& events);

/// A run with no packets, for a manager at the twin with an ideal link and no sensor noise. It
/// keeps no history, so it is a fair baseline for speed.
Metrics run_without_a_link(const Scenario& scenario);

}  // namespace dronetwin::plain
