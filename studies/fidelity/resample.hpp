#pragma once

#include "io/text/notes.hpp"
#include "studies/fidelity/timed_traces.hpp"
#include "studies/fidelity/trace_file.hpp"

namespace dronetwin {

/// Replaces the rows of two traces by their values at the same times, within the period that both
/// cover. Those are the times of the coarser trace, unless it holds its values. Both traces must be
/// in order and on one clock.
///
/// A hole in the twin's trace stays, as a gap. Where the physical one has a hole, or either has
/// missing values, there is nothing to judge by.
TraceCoverage resample(Trace& physical, Trace& digital, Notes& notes);

}  // namespace dronetwin
