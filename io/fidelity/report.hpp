#pragma once

#include "io/fidelity/read.hpp"
#include "io/files/json.hpp"
#include "studies/fidelity/fidelity.hpp"

namespace dronetwin {

inline constexpr std::size_t kListedDepartures = 8;

Json fidelity_json(const TimedTraces& timed, const Fidelity& fidelity);

/// A row for each row of the alignment. The tables give the named values.
std::string alignment_csv(const TimedTraces& timed, const Alignment& alignment,
                          const CsvTable& physical, const CsvTable& digital);

/// The longest gaps and mismatches, under a header.
TableRows departures_table(const TimedTraces& timed, const Fidelity& fidelity, std::size_t most);

/// Such as "faithful: 97.1% of the rows match".
std::string describe(const Fidelity& fidelity);

}  // namespace dronetwin
