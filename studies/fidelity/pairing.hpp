#pragma once

#include "studies/fidelity/timed_traces.hpp"
#include "studies/fidelity/trace_file.hpp"

namespace dronetwin {

/// What decides which rows of two traces stand for the same moment.
enum class PairBy { automatic, rows, time };
inline constexpr std::array<std::string_view, 3> kPairByNames{"auto", "rows", "time"};

/// Puts two traces in order of time, leaves out what is missing, and brings them to one rate, as
/// far as `by` and their times call for it. `scoring` has the columns, as yet without values.
TimedTraces pair_up(Trace physical, Trace digital, TracePair scoring, PairBy by, Notes& notes);

}  // namespace dronetwin
