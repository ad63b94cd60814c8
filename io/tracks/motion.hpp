#pragma once

#include "io/tracks/columns.hpp"
#include "io/tracks/raw_tracks.hpp"

// Objects move smoothly under the right id and time, and jump about under the wrong ones.
namespace dronetwin {

/// A reading is clearly better than another if its mean move is this many times as short.
inline constexpr double kClearlySmoother = 3;

/// Gives the mean distance from each fix to the next of its track, if a table is read by these
/// columns. It is infinite if they cannot be read, or if no track has two fixes.
double mean_move(const CsvTable& sample, const FixColumns& columns);

/// Looks for a column that tells apart several objects which were read as one track. It refuses
/// the table or warns, and names that column.
void look_for_merged_tracks(const CsvTable& table, const FixColumns& columns, const RawTracks& raw);

}  // namespace dronetwin
