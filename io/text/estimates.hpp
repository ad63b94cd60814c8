#pragma once

#include <string>

#include "studies/estimate.hpp"

namespace dronetwin {

/// Such as "0.9512 ± 0.0041".
std::string with_margin(const Estimate& estimate, bool with_sign = false);

/// With its sign, and a star if its interval excludes 0.
std::string marked_difference(const Estimate& difference);

}  // namespace dronetwin
