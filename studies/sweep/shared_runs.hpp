#pragma once

#include "studies/parallel.hpp"
#include "twin/metrics.hpp"
#include "twin/scenario.hpp"

namespace dronetwin {

/// True if the twin after an update is known to depend on nothing but the time of that update.
bool update_forgets_the_past(const Scenario& scenario);

/// The run of the scenario under each rule alone. Where an update forgets the past, the runs share
/// their work. The pulse counts runs.
std::vector<Metrics> run_each_rule(const Scenario& scenario, std::span<const Rule> rules,
                                   const Pulse& pulse);

}  // namespace dronetwin
