#include <algorithm>

#include "io/csv/evidence.hpp"
#include "io/tracks/headerless.hpp"
#include "io/tracks/motion.hpp"

namespace dronetwin {
namespace {

RawTracks read_checked_points(const CsvTable& table, const FixColumns& columns, Notes& notes) {
  RawTracks raw = read_points(table, columns, notes);
  look_for_merged_tracks(table, columns, raw);
  if (columns.id) return raw;
  if (!tells_rows_apart(table.sample(), columns.time))
    ask_for_columns(table, raw.columns.found,
                    lacking_column_text(table, "ids, though times repeat", "--id"));
  table.note("no column has ids, so it is all one track; --id names such a column");
  return raw;
}

}  // namespace

RawTracks read_track_table(Source source, const TrackColumns& columns, TableSettings options,
                           Notes& notes) {
  refuse_too_many_fixes(
      source.name, static_cast<std::size_t>(std::ranges::count(source.text, '\n')) * 999 / 1000);
  options.skip_missing = true;
  options.columns_by_number =
      std::ranges::any_of(std::array{columns.id, columns.time, columns.x},
                          [](const auto& name) { return name && parse_number(*name); });
  std::vector<std::string_view> expected = usual_column_names();
  if (columns.x && !parse_number(*columns.x)) expected = {*columns.x};
  const CsvTable table(std::move(source), expected, kMostFixes, options, notes);
  if (table.has_header() || columns.x)
    return read_checked_points(table, find_fix_columns(table, columns), notes);
  const std::variant<FixColumns, BoxFormat> format = recognise_format(table, columns);
  const auto* const boxes = std::get_if<BoxFormat>(&format);
  RawTracks raw = boxes != nullptr
                      ? read_boxes(table, *boxes, notes)
                      : read_checked_points(table, std::get<FixColumns>(format), notes);
  raw.is_of_a_film = true;
  return raw;
}

}  // namespace dronetwin
