#pragma once

#include "io/csv/table.hpp"
#include "studies/audit/decisions_file.hpp"

namespace dronetwin {

/// Finds the column of what was observed, or asks for it.
std::size_t observed_column(const CsvTable& table, const DecisionColumns& columns);

/// Reads the columns that hold replications, in the `unit` of what was observed. It leaves out an
/// index, the time and summaries, and asks about any other column that is unlike the rest.
std::vector<NumberColumn> read_replications(const CsvTable& table, std::size_t observed,
                                            const std::string& unit,
                                            const DecisionColumns& columns);

}  // namespace dronetwin
