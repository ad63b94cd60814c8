#pragma once

#include "io/files/json.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {

/// The keys of `Metrics`, as JSON keys and CSV columns.
Json metrics_json(const Metrics& metrics);

Json run_summary(const std::string& label, const Lockstep& worlds);

}  // namespace dronetwin
