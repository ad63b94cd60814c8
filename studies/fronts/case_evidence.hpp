#pragma once

#include <map>

#include "studies/fronts/run_list.hpp"

// What the values of a column without a role say: does it set some runs apart from their repeats?
namespace dronetwin {

/// The value of a column for each run.
struct CaseValues {
  /// Gives nothing if the column has more than `most` values.
  static std::optional<CaseValues> in(const RunList& list, std::size_t column,
                                      std::size_t most = SIZE_MAX);

  std::uint32_t of(const ListedRun& run) const { return labels.of_row[run.row]; }
  /// This is false if no run of that checker has a value.
  bool applies_to(const ListedRun& run) const { return by_checker[run.checker]; }
  bool varies_in(ListedRuns runs) const;
  std::map<std::uint32_t, std::size_t> counts_in(std::span<const ListedRuns> parts) const;
  /// Gives the most common value, of those of the checkers that have one. No part may be empty.
  std::uint32_t usual_in(std::span<const ListedRuns> parts) const;

  CellLabels labels;
  std::vector<bool> by_checker;
};

enum class CaseSign {
  none,      ///< The column is constant, or has many values as a result does.
  possible,  ///< It varies as a setting could, but the results do not clearly follow it.
  likely,
};

/// What the name of a column suggests. One that numbers repeats or holds a result is `incidental`.
enum class CaseName { nothing, parameter, incidental };

/// The runs must be sorted.
CaseSign sign_of_cases(const RunList& list, const CaseValues& values, CaseName name);

}  // namespace dronetwin
