#pragma once

#include <array>
#include <string_view>

#include "studies/fidelity/traces.hpp"
#include "studies/parallel.hpp"

namespace dronetwin {

enum class Operation : std::uint8_t { match, mismatch, physical_only, digital_only };
inline constexpr std::array<std::string_view, 4> kOperationNames{"match", "mismatch",
                                                                 "physical_only", "digital_only"};

struct AlignedRow {
  Operation operation = Operation::match;
  /// Rows from 0. In a gap, the absent side has the row that comes next.
  std::size_t physical = 0;
  std::size_t digital = 0;

  bool has_physical() const { return operation != Operation::digital_only; }
  bool has_digital() const { return operation != Operation::physical_only; }
};

struct Alignment {
  double score = 0;
  std::vector<AlignedRow> rows;
};

/// The best global alignment with affine gaps. Among equals it takes a pair. The pulses add up
/// to 1.
Alignment align(const TracePair& traces, const Pulse& pulse);

}  // namespace dronetwin
