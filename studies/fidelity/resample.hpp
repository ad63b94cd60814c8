#pragma once

#include "studies/fidelity/trace_file.hpp"

namespace dronetwin {

/// The median time between two rows. The times must rise, and there must be two.
Instant usual_interval(const Trace& trace);

/// Replaces the rows of `fine` by its values at the times of `coarse`, and at their rate where it
/// begins earlier or ends later. Numbers are interpolated, and exact values held. `shift` puts the
/// times of `fine` on the clock of `coarse`.
///
/// A hole in the twin's trace stays, as a gap. Where the physical one has a hole there is nothing
/// to judge by, so the twin's rows there are left out; this gives how many.
std::size_t resample(Trace& fine, Trace& coarse, Instant shift, bool fine_is_the_twin);

}  // namespace dronetwin
