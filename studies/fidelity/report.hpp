#pragma once

#include "io/text/strings.hpp"
#include "studies/fidelity/fidelity.hpp"
#include "studies/fidelity/timed_traces.hpp"

namespace dronetwin {

/// The longest gaps and mismatches, under a header.
TableRows departures_table(const TimedTraces& timed, const Fidelity& fidelity, std::size_t most);

/// Such as "faithful: 97.1% of the rows match".
std::string describe(const Fidelity& fidelity);

}  // namespace dronetwin
