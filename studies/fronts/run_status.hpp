#pragma once

#include "io/csv/table.hpp"

// Tells the runs that finished from those that crashed, by a column that says so.
namespace dronetwin {

/// Gives the rows of `rows` whose runs did not finish, by this column. It asks if the column may
/// tell what happened in the simulated world instead.
std::vector<std::uint32_t> unfinished_rows(const CsvTable& table, std::size_t column,
                                           std::span<const std::uint32_t> rows);

}  // namespace dronetwin
