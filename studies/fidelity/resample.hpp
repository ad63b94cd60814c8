#pragma once

#include "studies/fidelity/trace_file.hpp"

namespace dronetwin {

/// The median time between two rows. The times must rise, and there must be two.
Instant usual_interval(const Trace& trace);

/// Replaces the rows of `fine` by its values at the times of `coarse`, and at their rate where it
/// begins earlier or ends later. Numbers are interpolated, and exact values held. Rows of `coarse`
/// that fall into a hole of `fine` are left out; this gives how many.
/// `shift` is added to the times of `fine` to put them on the clock of `coarse`.
std::size_t resample(Trace& fine, Trace& coarse, Instant shift);

}  // namespace dronetwin
