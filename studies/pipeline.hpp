#pragma once

#include <optional>

#include "studies/parallel.hpp"

namespace dronetwin {

/// Cuts batches one at a time, attempts several at once, and delivers them in order.
void run_pipeline(const std::function<std::optional<Batch>()>& cut,
                  const std::function<Delivery(Batch)>& attempt,
                  const std::function<void(const Delivery&)>& deliver);

}  // namespace dronetwin
