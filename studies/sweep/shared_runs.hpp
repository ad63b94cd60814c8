#pragma once

#include "studies/parallel.hpp"
#include "twin/metrics.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// True if the twin after an update is known to depend on nothing but the time at which that update
/// was sent.
bool update_forgets_the_past(const Scenario& scenario);

/// The run of the scenario under each rule alone. The runs share as much of their work as
/// they can. The pulse counts runs.
std::vector<Metrics> run_each_rule(const Scenario& scenario, std::span<const Rule> rules,
                                   const Pulse& pulse);

}  // namespace dronetwin
