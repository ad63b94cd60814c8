#pragma once

#include "io/scene/read.hpp"
#include "studies/study.hpp"
#include "studies/whatif/whatif.hpp"

namespace dronetwin {

inline constexpr FolderKind kWhatIfFolder{"whatif", "whatif.svg"};

struct WhatIfRequest {
  NamedScenario scene;
  WhatIfQuestion question{};
  Origin origin{};
};

WhatIfRequest whatif_request(const Arguments& arguments);
Identity identity_of(const WhatIfRequest& request);
WhatIfAnswer run_study(const WhatIfRequest& request, const Context& context);
Report report_of(const WhatIfRequest& request, const WhatIfAnswer& result);

}  // namespace dronetwin
