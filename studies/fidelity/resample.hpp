#pragma once

#include "io/text/notes.hpp"
#include "studies/fidelity/timed_traces.hpp"
#include "studies/fidelity/trace_file.hpp"

namespace dronetwin {

/// Replaces the rows of two traces by their values at the same times, within the period that both
/// cover. Those are the times of the coarser trace, unless it holds its values. Both traces must be
/// in order and on one clock.
///
/// A hole in the twin's trace stays, as a gap. Where the physical rows lie far apart, they are
/// compared at their own times. Where either trace has missing values, there is nothing to judge
/// by.
TraceCoverage resample(Trace& physical, Trace& digital, Notes& notes);

/// How well two traces agree without an alignment. This tells readings of their files apart.
struct Agreement {
  double share = 0;   ///< So many of the times have values that agree.
  double steady = 0;  ///< A twin that kept the first physical value would get this share.
};

/// Compares them at the times that `resample` would take.
Agreement agreement_by_time(const Trace& physical, const Trace& digital);

}  // namespace dronetwin
