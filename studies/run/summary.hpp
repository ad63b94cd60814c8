#pragma once

#include "io/files/json.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {

void add_metrics(const Metrics& metrics, const Measure& measure, Json& summary);
Json run_summary(const std::string& label, const Lockstep& worlds);
/// Adds how a manager stands with its target, if it has one, and the threshold that it has reached.
void add_account(const std::optional<TargetAccount>& account, double threshold, Json& summary);

}  // namespace dronetwin
