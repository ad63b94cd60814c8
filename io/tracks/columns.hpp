#pragma once

#include "io/csv/table.hpp"
#include "io/tracks/track_columns.hpp"

namespace dronetwin {

/// Where a table has each part of a fix.
struct FixColumns {
  std::optional<std::size_t> id{};  ///< A single track has none.
  std::size_t time = 0;
  std::size_t x = 0;
  std::size_t y = 0;
  bool degrees = false;
  std::optional<double> units_per_degree{};
};

/// Throws `ColumnsNeeded` where no column could serve, or two could equally well.
FixColumns find_fix_columns(const CsvTable& table, const TrackColumns& named);

ColumnChoice choice_of(const CsvTable& table, const FixColumns& columns);
/// Says that no column holds `what` and that `flags` can name one, and lists the columns.
std::string lacking_column_text(const CsvTable& table, std::string_view what,
                                std::string_view flags);
[[noreturn]] void ask_for_columns(const CsvTable& table, const TrackColumns& found,
                                  const std::string& problem);

/// Lists some names that only a header holds.
std::vector<std::string_view> usual_column_names();

}  // namespace dronetwin
