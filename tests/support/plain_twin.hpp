#pragma once

#include "twin/metrics.hpp"
#include "twin/scenario.hpp"

namespace dronetwin::plain {

/// A run of two plain worlds under every threat, with one of the checkers knowledge, state, action
/// and goal. It counts no bytes.
Metrics run(const Scenario& scenario);

}  // namespace dronetwin::plain
