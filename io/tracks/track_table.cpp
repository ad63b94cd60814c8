#include <fmt/format.h>

#include <algorithm>

#include "io/csv/times.hpp"
#include "io/tracks/columns.hpp"

namespace dronetwin {
namespace {

std::vector<std::string> words_of(std::string_view text) {
  std::string line(text.substr(0, 1000));
  std::ranges::replace_if(
      line, [](char c) { return c == ',' || c == ';' || c == '\t' || c == '"'; }, ' ');
  std::vector<std::string> words;
  for (const std::string_view word : split(line, ' ')) {
    if (!word.empty()) words.emplace_back(word);
  }
  return words;
}

/// Where the numbers start, if all above them is comments and titles, and no header.
std::optional<std::size_t> first_row_of_numbers(std::string_view text) {
  constexpr int kMostLinesAbove = 20;
  std::size_t widest_above = 0;
  std::size_t start = 0;
  for (int lines = 0; lines <= kMostLinesAbove && start < text.size(); ++lines) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    const std::vector<std::string> words = words_of(line);
    const auto is_value = [](const std::string& word) {
      return parse_number(word) || is_missing(word);
    };
    if (words.size() >= 3 && parse_number(words[0]) &&
        std::all_of(words.begin(), words.end() - 1, is_value))
      return widest_above < words.size() ? std::optional(start) : std::nullopt;
    const bool is_comment = trimmed(line).find_first_of("#%") == 0 &&
                            line.find_first_of(",;") == std::string_view::npos;
    if (!is_comment && line.find_first_of(",;:|") != std::string_view::npos) return std::nullopt;
    if (!is_comment) widest_above = std::max(widest_above, words.size());
    start += line.size() + 1;
  }
  return std::nullopt;
}

/// Adds a fix for each row that `position_of` has one for.
RawTracks read_rows_as_fixes(const CsvTable& table, std::optional<std::size_t> id, std::size_t time,
                             const auto& position_of) {
  RawTracks raw(table.name());
  const TimeColumn times = read_times(table, time);
  raw.on_calendar = times.on_calendar;
  raw.written_unit = times.written_unit;
  raw.date_order = times.order;
  raw.fixes.reserve(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    std::string_view name = id ? table.cell(row, *id) : "0";
    // 1.0 is 1.
    if (const std::size_t point = name.find_last_not_of('0');
        point != std::string_view::npos && name[point] == '.' && parse_number(name))
      name = name.substr(0, point);
    if (!times.values[row] || is_missing(name)) {
      raw.leave_out(times.values[row] ? "without an id" : "without a time");
    } else if (const std::optional<Vec2> position = position_of(row, raw)) {
      raw.add(name, *times.values[row], *position);
    }
  }
  return raw;
}

RawTracks read_points(const CsvTable& table, const FixColumns& columns) {
  const NumberColumn x = table.numbers(columns.x);
  const NumberColumn y = table.numbers(columns.y);
  // Movebank keeps its outliers, and marks them.
  const std::optional<std::size_t> visible =
      table.find_column("location-lat") ? table.find_column("visible") : std::nullopt;
  RawTracks raw = read_rows_as_fixes(
      table, columns.id, columns.time,
      [&](std::size_t row, RawTracks& so_far) -> std::optional<Vec2> {
        const bool outlier = visible && same_name(table.cell(row, *visible), "false");
        if (x.values[row] && y.values[row] && !outlier) return Vec2{*x.values[row], *y.values[row]};
        so_far.leave_out(outlier ? "marked as not visible" : "without a position");
        return std::nullopt;
      });
  raw.degrees = columns.degrees;
  return raw;
}

/// Boxes in a picture, whose y runs downwards. Columns count from 0.
struct BoxFormat {
  std::string_view name;
  std::size_t id;
  std::size_t frame;
  std::size_t box;  ///< left and top; then right and bottom, or width and height
  bool has_corners;
  std::size_t flag;
  double flag_to_leave_out;
  std::string_view meaning;
};
constexpr BoxFormat kMot{"MOTChallenge or VisDrone", 1, 0, 2, false, 6, 0, "flagged to be ignored"};
constexpr BoxFormat kStanford{"the Stanford Drone Dataset", 0, 5, 1, true, 6, 1, "marked as lost"};

RawTracks read_boxes(const CsvTable& table, const BoxFormat& format) {
  table.note(
      fmt::format("it is read as {}: the centre of each box, in pixels, with y upwards; --scale "
                  "gives a pixel's length",
                  format.name));
  std::array<NumberColumn, 4> box;
  for (std::size_t i = 0; i < box.size(); ++i) box[i] = table.numbers(format.box + i);
  RawTracks raw = read_rows_as_fixes(
      table, format.id, format.frame,
      [&](std::size_t row, RawTracks& so_far) -> std::optional<Vec2> {
        const bool flagged = table.try_number(row, format.flag) == format.flag_to_leave_out;
        if (flagged ||
            std::ranges::any_of(box, [&](const NumberColumn& part) { return !part.values[row]; })) {
          so_far.leave_out(std::string(flagged ? format.meaning : "without a position"));
          return std::nullopt;
        }
        const Vec2 corner{*box[0].values[row], *box[1].values[row]};
        const Vec2 other{*box[2].values[row], *box[3].values[row]};
        const Vec2 centre = format.has_corners ? (corner + other) * 0.5 : corner + other * 0.5;
        return Vec2{centre.x, -centre.y};
      });
  if (raw.names.size() == 1 && raw.names[0] == "-1")
    throw InputError({table.name()}, "every id is -1, so these are detections; expected tracks");
  return raw;
}

}  // namespace

bool lacks_header(std::string_view text) { return first_row_of_numbers(text).has_value(); }

RawTracks read_track_table(Source source, const TrackColumns& columns, TableSettings options,
                           Notes& notes) {
  refuse_too_many_fixes(
      source.name, static_cast<std::size_t>(std::ranges::count(source.text, '\n')) * 999 / 1000);
  options.skip_missing = true;
  const std::optional<std::size_t> numbers = first_row_of_numbers(source.text);
  options.numbered_columns = numbers.has_value();
  std::ranges::replace_if(
      std::span(source.text).first(numbers.value_or(0)), [](char c) { return c != '\n'; }, ' ');
  const std::string_view first_line =
      trimmed(source.text).substr(0, trimmed(source.text).find('\n'));
  const bool commas = first_line.find(',') != std::string_view::npos;
  std::vector<std::string_view> expected = usual_column_names();
  if (columns.x) expected = {*columns.x};
  const CsvTable table(std::move(source), options.numbered_columns ? Names() : expected, kMostFixes,
                       options, notes);
  if (!options.numbered_columns || columns.x)
    return read_points(table, find_fix_columns(table, columns));

  const std::size_t width = table.header().size();
  const bool labelled = !table.try_number(0, width - 1) && !is_missing(table.cell(0, width - 1));
  if (width == 4 && !labelled) {
    table.note(
        "it is read as ETH/UCY: frame, id, x and y; --time, --id, --x and --y take other columns "
        "by number");
    return read_points(table, find_fix_columns(table, {columns.id.value_or("2"),
                                                       columns.time.value_or("1"), "3", "4"}));
  }
  if (width > 4 && (columns.id || columns.time))
    throw InputError({table.name()},
                     "found --id or --time without --x and --y; expected all four to read its "
                     "columns as points, or none to read its boxes");
  if (width == 10 && labelled) return read_boxes(table, kStanford);
  if ((width == 9 || width == 10) && commas) return read_boxes(table, kMot);
  throw ColumnsNeeded(
      InputError({table.name()},
                 fmt::format("found {} and no header, which is no known format; name them by "
                             "number, as in --time 1 --id 2 --x 3 --y 4",
                             counted(width, "column"))),
      {table.header().begin(), table.header().end()}, columns);
}

}  // namespace dronetwin
