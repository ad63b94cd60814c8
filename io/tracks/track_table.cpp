#include "io/tracks/track_table.hpp"

#include <algorithm>

#include "io/csv/evidence.hpp"

namespace dronetwin {

RawTracks read_fixes_of(const CsvTable& table, const TrackColumns& columns,
                        const KnownFormat& format, Notes& notes) {
  RawTracks raw(table.name(), notes);
  raw.columns = columns;
  const auto id = columns.id ? std::optional(table.column(*columns.id)) : std::nullopt;
  std::vector<std::optional<Vec2>> positions = read_positions(table, columns);
  const TimeColumn times =
      columns.time ? read_times(table, table.column(*columns.time), {id}) : TimeColumn();
  raw.clock = times;
  raw.counts_frames = !columns.time || names_frames(*columns.time) || format.counts_frames;
  if (const auto rate = frame_rate_of(table); rate && raw.counts_frames && !times.unit)
    raw.clock.unit = 1 / *rate;
  if (!columns.time && !table.options().time_units.empty())
    raw.clock.unit = table.options().time_units[0];
  const auto [mark_column, mark, meaning] = format.mark;
  const std::size_t marked = mark.empty() ? 0 : table.column(mark_column);
  std::unordered_map<std::string, Instant> frames;
  raw.fixes.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string name = id ? table.label(row, *id) : "0";
    const std::optional<Instant> time = columns.time ? times.values[row] : frames[name]++;
    const bool is_marked = !mark.empty() && same_name(table.label(row, marked), mark);
    if (!time || is_missing(name) || is_marked || !positions[row]) {
      ++raw.left_out[!time              ? "without a time"
                     : is_missing(name) ? "without an id"
                     : is_marked        ? std::string(meaning)
                                        : "without a position"];
      continue;
    }
    const auto number = static_cast<std::uint32_t>(table.row_in_file(row) + 1);
    raw.add(name, *time, {.position = *positions[row], .line = table.line(row), .row = number});
  }
  std::vector<std::optional<Vec2>>().swap(positions);  // Sorting needs that memory.
  raw.settle();
  return raw;
}

RawTracks read_track_table(Source source, TableSettings options, bool keeps_strays,
                           ColumnChoice& choice, Notes& notes) {
  refuse_too_many_fixes(
      source.name, static_cast<std::size_t>(std::ranges::count(source.text, '\n')) * 999 / 1000);
  TrackColumns& columns = choice.found;
  const std::string x = columns.position.empty() ? "" : columns.position.front();
  options.skip_missing = true;
  const auto is_number = [](const std::optional<std::string>& name) {
    return !name || parse_number(*name);
  };
  options.columns_by_number = (columns.id || columns.time || !x.empty()) && is_number(columns.id) &&
                              is_number(columns.time) && (x.empty() || is_number(x));
  const std::array<std::string_view, 1> named{x};
  const Names expected = x.empty() || parse_number(x) ? Names(kUsualTrackColumns) : named;
  const CsvTable table(std::move(source), expected, kMostFixes, options, notes);
  choice.header.assign(table.header().begin(), table.header().end());
  const KnownFormat format = apply_known_format(table, columns);
  choose_columns(table, columns);
  // Once there is an id, the search finds no other, but it may ask.
  for (;;) {
    RawTracks raw = read_fixes_of(table, columns, format, notes);
    const auto id = find_id_by_motion(table, raw, !keeps_strays);
    if (!id && !columns.id)
      table.note("no column tells tracks apart, so it is all one track; --id names such a column");
    if (!id) return raw;
    columns.id = flag_value_for(table, *id);
  }
}

}  // namespace dronetwin
