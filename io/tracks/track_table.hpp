#pragma once

#include "io/csv/chooser.hpp"
#include "io/tracks/raw_tracks.hpp"

// These turn a table into fixes, in this order.
namespace dronetwin {

/// A kind of table that a sure sign shows, and the flags that it stands for.
struct KnownFormat {
  std::string_view name{};
  bool (*is_shown_by)(const CsvTable& sample) = nullptr;
  TrackColumns columns{};
  bool counts_frames = false;
  /// A row is no fix if this column has this value. The third part says what that means.
  std::array<std::string_view, 3> mark{};
};

/// Fills in the `columns` that a known format gives. It asks about any other table without a
/// header, unless its columns are named.
KnownFormat apply_known_format(const CsvTable& table, TrackColumns& columns);
/// Gives the frames in a second, if a comment says so as PedPy's do.
std::optional<double> frame_rate_of(const CsvTable& table);

/// Fills in the columns that are not named, or asks. It finds an id only by a usual name.
void choose_columns(const CsvTable& table, TrackColumns& columns);
/// Lists the first few ways to read the values of a table as positions, under any names.
std::vector<TrackColumns> possible_positions(const CsvTable& table);

/// Longitudes and latitudes come in degrees east and north, however the file writes them.
std::vector<std::optional<Vec2>> read_positions(const CsvTable& table, const TrackColumns& columns);
/// Reads a cell such as `48.1 11.5`, `(3, 4, 0)` or `POINT (3 4)`.
std::optional<Vec2> two_numbers_in(std::string_view cell);
RawTracks read_fixes_of(const CsvTable& table, const TrackColumns& columns,
                        const KnownFormat& format, Notes& notes);

/// Objects move smoothly under the right id and time, so this mean move from fix to fix is then
/// short. It is infinite if the columns cannot be read, or if no track has two fixes.
double mean_move(const CsvTable& sample, const TrackColumns& columns);
/// Looks for a column that tells apart several objects which were read as one track. Where there
/// was no id, it gives that column. Otherwise it asks, if it may.
std::optional<std::size_t> find_id_by_motion(const CsvTable& table, const RawTracks& raw,
                                             bool may_ask);

}  // namespace dronetwin
