#pragma once

#include "cli/command.hpp"
#include "io/fidelity/read.hpp"

namespace dronetwin {

/// What `fidelity` was asked to compare, with every file read and checked.
struct FidelityRequest {
  explicit FidelityRequest(const Arguments& arguments);

  /// Gives the traces the MADs of that place in the range.
  void use_mads(std::size_t place, TracePair& traces) const;

  std::vector<CsvTable> tables;           ///< the physical one first
  std::vector<TimedTraces> pairs;         ///< one for each digital table
  std::vector<std::vector<double>> mads;  ///< for each column: one, or a range as long as any other
  std::size_t ranged_column = 0;
};

}  // namespace dronetwin
