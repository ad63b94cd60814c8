#pragma once

#include "studies/fronts/run_list.hpp"

// Finds out why a table has several rows for one run. The runs must be sorted, and stay so.
namespace dronetwin {

/// Joins checkers whose names differ only in letter case, unless both ran on one seed.
void join_spellings(RunList& list);

/// Keeps one of the rows that repeat a run. Rows that differ must have been told apart before.
void drop_repeated_rows(RunList& list);

/// Does the same for a table without seeds, where only its many digits show that a row is a copy.
void drop_copied_rows(RunList& list);

/// Keeps the last step of each run, and asks about runs that stop early.
void keep_last_steps(RunList& list);

}  // namespace dronetwin
