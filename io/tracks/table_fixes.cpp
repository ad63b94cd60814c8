#include "io/tracks/table_fixes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/evidence.hpp"
#include "io/csv/times.hpp"
#include "io/tracks/coordinates.hpp"

namespace dronetwin {
namespace {

/// Adds a fix for each row that `position_of` has one for.
RawTracks read_rows_as_fixes(const CsvTable& table, const FixColumns& columns, Notes& notes,
                             const auto& position_of) {
  RawTracks raw(table.name(), notes);
  raw.columns = choice_of(table, columns);
  const TimeColumn times = read_times(table, columns.time, {columns.id});
  raw.on_calendar = times.on_calendar;
  raw.time_unit = times.unit;
  raw.written_unit = times.written_unit;
  raw.date_form = times.form;
  raw.fixes.reserve(table.rows());
  raw.origins.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string name = columns.id ? table.label(row, *columns.id) : "0";
    if (!times.values[row] || is_missing(name)) {
      raw.leave_out(times.values[row] ? "without an id" : "without a time");
    } else if (const std::optional<Vec2> position = position_of(row, raw)) {
      raw.add(name, *times.values[row], *position,
              {table.line(row), static_cast<std::uint32_t>(table.row_in_file(row) + 1)});
    }
  }
  raw.settle();
  return raw;
}

}  // namespace

RawTracks read_points(const CsvTable& table, const FixColumns& columns, Notes& notes) {
  const std::array<NumberColumn, 2> at = read_coordinates(table, columns);
  // Movebank keeps its outliers, and marks them.
  const bool is_movebank = std::ranges::count(table.header(), "locationlat", plain_name) > 0;
  const std::optional<std::size_t> visible =
      is_movebank ? table.find_column("visible") : std::nullopt;
  return read_rows_as_fixes(
      table, columns, notes, [&](std::size_t row, RawTracks& so_far) -> std::optional<Vec2> {
        const bool outlier = visible && same_name(table.cell(row, *visible), "false");
        if (at[0].values[row] && at[1].values[row] && !outlier)
          return Vec2{*at[0].values[row], *at[1].values[row]};
        so_far.leave_out(outlier ? "marked as not visible" : "without a position");
        return std::nullopt;
      });
}

RawTracks read_boxes(const CsvTable& table, const BoxFormat& format, Notes& notes) {
  table.note(
      fmt::format("it is read as {}: the centre of each box, in pixels, with y upwards; --scale "
                  "gives a pixel's length",
                  format.name));
  const auto lacks_identity = [&](std::size_t row) {
    return table.try_number(row, format.id) == -1;
  };
  if (lacks_identity(0) && is_constant(table, format.id))
    throw InputError({table.name()}, "every id is -1, so these are detections; expected tracks");
  std::array<NumberColumn, 4> box;
  for (std::size_t i = 0; i < box.size(); ++i) box[i] = table.numbers(format.box + i);
  const auto why_left_out = [&](std::size_t row) -> std::string_view {
    if (table.try_number(row, format.flag) == format.flag_to_leave_out) return format.meaning;
    if (lacks_identity(row)) return "with the id -1, which stands for no object,";
    const auto is_lacking = [&](const NumberColumn& part) { return !part.values[row]; };
    return std::ranges::any_of(box, is_lacking) ? "without a position" : "";
  };
  RawTracks raw = read_rows_as_fixes(
      table, {format.id, format.frame, format.box, format.box + 1}, notes,
      [&](std::size_t row, RawTracks& so_far) -> std::optional<Vec2> {
        if (const std::string_view reason = why_left_out(row); !reason.empty()) {
          so_far.leave_out(std::string(reason));
          return std::nullopt;
        }
        const Vec2 corner{*box[0].values[row], *box[1].values[row]};
        const Vec2 other{*box[2].values[row], *box[3].values[row]};
        const Vec2 centre = format.has_corners ? (corner + other) * 0.5 : corner + other * 0.5;
        return Vec2{centre.x, -centre.y};
      });
  // No single column holds a position.
  raw.columns.found.x = raw.columns.found.y = std::nullopt;
  return raw;
}

}  // namespace dronetwin
