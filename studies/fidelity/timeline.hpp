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

/// Leaves out a single row whose date lies years from all others, as that of an unset clock does.
void leave_out_stray_time(Trace& trace, Notes& notes);

/// Fills in each column between its own values, if the columns hardly ever share a row.
void join_columns(Trace& trace, Notes& notes);

/// True if most rows follow the one before by about the usual interval.
bool is_regular(const Trace& trace);

/// How strongly a trace suggests that it has a row only where a value changes.
enum class ChangeSigns { none, uneven_times, weak, strong };

/// Takes a trace in order. The `other` trace shows whether the quantity moves in steps.
ChangeSigns signs_of_changes(const Trace& trace, const Trace& other);

}  // namespace dronetwin
