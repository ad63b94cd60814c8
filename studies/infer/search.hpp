#pragma once

#include "studies/infer/objective.hpp"

namespace dronetwin {

/// Nelder and Mead's simplex, from the best so far and then from other starts, until many in a row
/// bring nothing or the evaluations reach `budget`. Whole numbers that still do not fit are then
/// tried one by one.
void minimise_by_search(Objective& objective, std::uint64_t budget);

}  // namespace dronetwin
