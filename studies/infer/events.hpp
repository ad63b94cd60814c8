#pragma once

#include "io/files/table.hpp"
#include "io/text/decode.hpp"
#include "studies/infer/trace_distance.hpp"

namespace dronetwin {

inline constexpr std::size_t kMostEvents = 200'000;

/// A log of the model's own outputs.
Table simulated_events(const devs::CoupledModel& model, std::span<const double> values,
                       double until);

}  // namespace dronetwin
