#pragma once

#include "studies/infer/objective.hpp"
#include "studies/infer/trace_distance.hpp"

namespace dronetwin {

/// Which of the first `count` unknowns can change while the distance stays as it is at `values`:
/// alone, together with others in any proportion, or by trading values with another.
std::vector<std::size_t> undetermined(TraceDistance& distance, const Candidate& values,
                                      std::size_t count, bool whole_numbers);

}  // namespace dronetwin
