#pragma once

#include "io/files/json.hpp"
#include "twin/lockstep.hpp"

namespace dronetwin {

Json run_summary(const std::string& label, const Lockstep& worlds);

}  // namespace dronetwin
