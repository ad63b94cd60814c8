#pragma once

#include "studies/fronts/run_list.hpp"

// Keeps different cases apart, so that each gets a verdict of its own.
namespace dronetwin {

/// Splits each scenario by the values of a column. A checker that has no value there joins every
/// part, as a baseline does that was run once for all. The runs are not sorted afterwards.
void split_runs_by(RunList& list, std::size_t column);

/// Where one setting has different results on one seed, this splits by the columns that were swept
/// to give them, or else asks.
void split_clashing_runs(RunList& list);

/// Asks about any other column that seems to set cases apart, and notes those that might.
void ask_about_cases(const RunList& list);

}  // namespace dronetwin
