#pragma once

#include "io/csv/table.hpp"
#include "io/tracks/raw_tracks.hpp"

namespace dronetwin {

/// Where a table has each part of a fix.
struct FixColumns {
  std::optional<std::size_t> id{};  ///< none for a single track
  std::size_t time = 0;
  std::size_t x = 0;
  std::size_t y = 0;
  bool degrees = false;
};

/// Throws `ColumnsNeeded` where none could serve, or two could equally well.
FixColumns find_fix_columns(const CsvTable& table, const TrackColumns& named);

/// Some that only a header holds.
std::vector<std::string_view> usual_column_names();

}  // namespace dronetwin
