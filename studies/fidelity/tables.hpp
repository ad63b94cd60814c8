#pragma once

#include "io/files/json.hpp"
#include "io/files/table.hpp"
#include "studies/fidelity/align.hpp"
#include "studies/fidelity/timed_traces.hpp"

namespace dronetwin {

/// A row for each row of the alignment.
Table alignment_table(std::string name, const TimedTraces& timed, const Alignment& alignment);

/// A row for each of several results, with their single values and their MADs.
Table comparison_table(const Json& results);

}  // namespace dronetwin
