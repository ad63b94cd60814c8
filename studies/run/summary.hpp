#pragma once

#include "io/files/json.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {

void add_metrics(const Metrics& metrics, const Measure& measure, Json& summary);
Json run_summary(const std::string& label, const Lockstep& worlds);

}  // namespace dronetwin
