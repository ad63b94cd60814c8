#pragma once

#include "studies/infer/objective.hpp"

namespace dronetwin {

/// Nelder and Mead's simplex, from the best so far and then from other starts, until many in a row
/// bring nothing or the evaluations reach `budget`. Whole numbers that still do not fit are then
/// tried one by one.
void minimise_by_search(Objective& objective, std::uint64_t budget);

/// Likewise from starts that are made of `gaps`, the times between a trace's events, in rising
/// order. These find valleys that are too narrow to be hit by chance.
void minimise_from_gaps(Objective& objective, std::span<const double> gaps, std::uint64_t budget);

/// Only from the best so far, with first steps of `share` of each value.
void refine(Objective& objective, std::span<const double> gaps, double share, std::uint64_t budget);

}  // namespace dronetwin
