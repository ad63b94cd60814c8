#pragma once

#include <span>
#include <vector>

#include "agents/types.hpp"

namespace dronetwin {

/// Pairs as many rows of a matrix with columns as it can, at the least total cost. `costs` is the
/// matrix, row after row. The result has each row's column, or `kNoIndex` for a row without one.
/// Among equally cheap partners, the first row or column is preferred.
std::vector<Index> cheapest_assignment(std::span<const double> costs, Index rows, Index columns);

}  // namespace dronetwin
