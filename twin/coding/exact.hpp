#pragma once

#include "checkers/choice.hpp"
#include "twin/coding/format.hpp"
#include "twin/coding/inboxes.hpp"

// The exact coding is the accounting of Zhang and others. It rounds nothing, so no bytes are ever
// written, and only their number is worked out.
namespace dronetwin {

/// Gives the size of an update of the whole state.
std::uint64_t exact_bytes(const Format& format, const State& state);
/// Gives the size of an update with these records.
std::uint64_t exact_bytes(const Format& format, const State& state, const Inboxes& inboxes,
                          const Records& records);
/// Measures each record as a chosen one.
void measure_each_exactly(const Format& format, const State& state, const Inboxes& inboxes,
                          RecordSizes& sizes);

}  // namespace dronetwin
