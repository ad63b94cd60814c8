#pragma once

#include "io/tracks/columns.hpp"

namespace dronetwin {

/// Is for a table without columns of degrees, where that flag would have no effect.
[[noreturn]] void refuse_units_per_degree(const CsvTable& table);

/// Reads the columns of x and y. Longitudes and latitudes come in degrees east and north, whether
/// the file has signs, letters such as W, or whole numbers of small parts of a degree.
std::array<NumberColumn, 2> read_coordinates(const CsvTable& table, const FixColumns& columns);

}  // namespace dronetwin
