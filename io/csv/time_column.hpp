#pragma once

#include "io/csv/table.hpp"

namespace dronetwin {

struct TimeSearch {
  /// What the table holds.
  enum class Table {
    trace,  ///< One series, which can be compared without times too.
    log,    ///< Events, several of which may share a time.
    tracks
  };

  Table table = Table::trace;
  std::vector<std::size_t> except{};  ///< These columns have another use.
  std::optional<std::size_t> id{};    ///< This column tells the tracks apart.
};

struct FoundTime {
  std::optional<std::size_t> column{};
  std::optional<std::size_t> rival{};  ///< This one is as plausible, and gives another result.
  /// The rows are sorted by these, which have worse names, and not by the chosen column.
  std::vector<std::size_t> in_order{};
};

/// Finds the column of times. A name such as `time`, `t` or `frame` makes a column a candidate, and
/// its values decide: they must advance within each track, and be on one clock for all tracks.
FoundTime find_time_column(const CsvTable& table, const TimeSearch& search);

/// True for a name such as `frame` or `step`, whose column counts and has no unit of time.
bool names_frames(std::string_view written);

}  // namespace dronetwin
