#pragma once

#include "io/files/json.hpp"
#include "io/files/table.hpp"
#include "studies/fidelity/align.hpp"
#include "studies/fidelity/timed_traces.hpp"

namespace dronetwin {

/// They refer to `timed`.
Columns<AlignedRow> alignment_columns(const TimedTraces& timed);

/// A row for each of several results, with their single values and their MADs.
Table comparison_table(const Json& results);

}  // namespace dronetwin
