#pragma once

#include "studies/fidelity/trace_file.hpp"

// What the times of one trace say about it, and how its rows are put in order.
namespace dronetwin {

/// Gives the median time by which a row follows the one before, or 0 if none does.
Instant usual_interval(const Trace& trace);

/// Asks what to do if the trace holds several series, its clock starts again, or its times are too
/// coarse to tell its rows apart.
void ask_unless_one_series(const Trace& trace);

/// Leaves one row for each time, in rising order, and none with a missing value.
void put_in_order(Trace& trace, Notes& notes);

/// True if a trace in order seems to have a row only where a value changes. The `other` trace shows
/// whether the quantity moves in steps.
bool is_logged_on_change(const Trace& trace, const Trace& other);

}  // namespace dronetwin
