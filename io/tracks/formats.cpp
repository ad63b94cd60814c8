#include <algorithm>
#include <cmath>

#include "io/csv/evidence.hpp"
#include "io/tracks/track_table.hpp"

// The table of known formats. Its columns count from 1, as flags do.
namespace dronetwin {
namespace {

using Sample = const CsvTable&;

/// True if there is no header, and a row has so many cells, of which the first are `numbers`.
bool has_shape(Sample t, std::size_t cells, std::size_t numbers) {
  for (std::size_t column = 0; column < std::min(numbers, t.header().size()); ++column) {
    if (!t.try_number(0, column) && !is_missing(t.cell(0, column))) return false;
  }
  return !t.has_header() && t.header().size() == cells;
}

/// Gives the share of the rows in which this holds. It gets their numbers by column.
double share_where(Sample t, const auto& holds) {
  double count = 0;
  for (std::size_t row = 0; row < t.rows(); ++row)
    count += holds([&](std::size_t column) { return t.try_number(row, column - 1).value_or(NAN); });
  return count / static_cast<double>(t.rows());
}
double share_of(Sample t, std::size_t column, double value) {
  return share_where(t, [&](auto at) { return at(column) == value; });
}

/// Objects that move side by side look smooth with the frame and the id swapped too, so that order
/// is never assumed. Frames that skip, as 0, 10 and 20 do, are no ids.
bool starts_with_frame_and_id(Sample t) {
  const double span = t.try_number(t.rows() - 1, 0).value_or(0) - t.try_number(0, 0).value_or(0);
  return holds_whole_numbers(t, 1) &&
         (std::abs(span) > 4 * static_cast<double>(distinct_values(t, 0)) ||
          3 * mean_move(t, {"1", "2", {"3", "4"}}) >= mean_move(t, {"2", "1", {"3", "4"}}));
}

bool is_movebank(Sample t) {
  return t.find_column("visible") && std::ranges::count(t.header(), "locationlat", plain_name) > 0;
}
bool is_pedpy(Sample t) { return t.header().size() >= 4 && !t.has_header() && frame_rate_of(t); }
bool is_eth(Sample t) { return has_shape(t, 4, 4) && starts_with_frame_and_id(t); }
bool is_obsmat(Sample t) {
  return has_shape(t, 8, 8) && holds_whole_numbers(t, 1) &&
         share_of(t, 4, 0) + share_of(t, 7, 0) == 2;
}
bool is_geolife(Sample t) {
  return has_shape(t, 7, 5) && share_of(t, 3, 0) == 1 && reads_as_date(t.cell(0, 5));
}
bool is_stanford(Sample t) {
  return has_shape(t, 10, 9) && !t.try_number(0, 9) && share_of(t, 7, 0) + share_of(t, 7, 1) > 0.99;
}
bool is_mot(Sample t) {
  return (has_shape(t, 9, 8) || has_shape(t, 10, 8)) && t.separator() == ',';
}
bool is_mot_in_3d(Sample t) { return is_mot(t) && share_of(t, 5, -1) + share_of(t, 6, -1) == 2; }
bool has_mot_boxes(Sample t) {
  return is_mot(t) && share_where(t, [](auto at) { return at(5) >= 1 && at(6) >= 1; }) > 0.5 &&
         starts_with_frame_and_id(t);
}
/// In a tracker's results, the seventh column is a score and no flag.
bool has_mot_flags(Sample t) {
  return has_mot_boxes(t) && holds_whole_numbers(t, 6) && share_of(t, 7, 1) > 0;
}

std::vector<KnownFormat> known_formats() {
  const TrackColumns mot{"2", "1", {"3", "4", "5", "6"}, false, PositionForm::box};
  const TrackColumns stanford{"1", "6", {"2", "3", "4", "5"}, false, PositionForm::corners};
  return {
      {"Movebank", is_movebank, {}, false, {"visible", "false", "marked as not visible"}},
      {"PedPy", is_pedpy, {"1", "2", {"3", "4"}}, true},
      {"ETH/UCY", is_eth, {"2", "1", {"3", "4"}}, true},
      {"ETH's obsmat", is_obsmat, {"2", "1", {"3", "5"}}, true},
      {"GeoLife", is_geolife, {{}, "7", {"2", "1"}, true}},
      {"the Stanford Drone Dataset", is_stanford, stanford, true, {"7", "1", "marked as lost"}},
      {"MOTChallenge in 3D", is_mot_in_3d, {"2", "1", {"8", "9"}}, true},
      {"MOTChallenge or VisDrone", has_mot_flags, mot, true, {"7", "0", "flagged to be ignored"}},
      {"a result for MOTChallenge or VisDrone", has_mot_boxes, mot, true}};
}

/// Gives each way to read the positions the id and the time under which it is smoothest.
std::vector<Answer> smoothest_readings(const CsvTable& table, const TrackColumns& named) {
  std::vector<Answer> answers;
  for (TrackColumns way : named.position.empty() ? possible_positions(table) : std::vector{named}) {
    ColumnChooser chooser(table);
    for (const std::string& name : way.position) chooser.reserve(table.column(name));
    std::vector ids{named.id};
    for (const Answer& id : named.id ? std::vector<Answer>() : chooser.offers(roles::kId))
      ids.emplace_back(id.flags[0].value);
    std::multimap<double, TrackColumns> readings;
    for (const std::optional<std::string>& id : ids) {
      chooser.group_by(id ? std::optional(table.column(*id)) : std::nullopt);
      for (const Answer& time : chooser.offers(roles::kTime)) {
        if (id && !named.time && counts_up(table, table.column(time.flags[0].value))) continue;
        std::tie(way.id, way.time) = std::tuple(id, named.time.value_or(time.flags[0].value));
        if (const double move = mean_move(table.sample(), way); std::isfinite(move))
          readings.emplace(move, way);
      }
    }
    if (readings.empty())
      readings.emplace(
          0, TrackColumns{.id = named.id, .time = named.time, .row_per_frame = !named.time}
                 .take_position_of(way));
    // The first way gets its second best reading too.
    auto reading = readings.begin();
    for (int count = answers.empty() ? 2 : 1; count > 0 && reading != readings.end(); --count)
      answers.push_back(reading++->second.as_answer());
  }
  return answers;
}

}  // namespace

KnownFormat apply_known_format(const CsvTable& table, TrackColumns& columns) {
  const bool has_time = columns.time || columns.row_per_frame;
  if (!table.has_header() && !columns.position.empty() && has_time) return {};
  if (has_shape(table, 4, 4) && columns.position.empty() && (columns.id || columns.time)) {
    columns.id = columns.id.value_or(columns.time == "2" ? "1" : "2");
    if (!has_time) columns.time = columns.id == "1" ? "2" : "1";
    columns.position = {"3", "4"};
    return {.counts_frames = true};
  }
  for (const KnownFormat& format : known_formats()) {
    if (!format.is_shown_by(table.sample())) continue;
    if (table.has_header()) return format;
    if (!columns.id) columns.id = format.columns.id;
    if (!has_time) columns.time = format.columns.time;
    if (columns.position.empty()) columns.take_position_of(format.columns);
    table.note("it is read as {}; --id, --time, --x and --y take other columns by number",
               format.name);
    return format;
  }
  if (table.has_header()) return {};
  table.ask("found " + counted(table.header().size(), "column") +
                " and no header, which is no known format; name them by number with --id, --time, "
                "--x and --y",
            smoothest_readings(table, columns));
}

std::optional<double> frame_rate_of(const CsvTable& table) {
  const std::string comments = lowered(table.comments());
  const std::size_t start = comments.find_first_of("0123456789", comments.find("framerate"));
  double rate = 0;
  if (start != std::string::npos)
    read_leading_number(std::string_view(comments).substr(start), rate);
  return rate > 1e-9 && rate < 1e9 ? std::optional(rate) : std::nullopt;
}

}  // namespace dronetwin
