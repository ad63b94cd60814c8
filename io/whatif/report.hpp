#pragma once

#include "io/chart/chart.hpp"
#include "io/files/json.hpp"
#include "studies/whatif/whatif.hpp"

namespace dronetwin {

/// Such as "respond_speed 4, team 2".
std::string describe(const ModelValues& values);

Json whatif_json(const WhatIfQuestion& question, const WhatIfAnswer& answer);
Figure whatif_figure(const std::string& title, const WhatIfAnswer& answer);

}  // namespace dronetwin
