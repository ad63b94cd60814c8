#pragma once

#include <string>

#include "twin/scenario.hpp"

namespace dronetwin {

/// Such as "knowledge above 5, interval 2".
std::string describe(const ManagerSettings& manager);
/// Such as "condition I".
std::string describe(const Threats& threats);

}  // namespace dronetwin
