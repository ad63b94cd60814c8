#include <algorithm>
#include <cmath>

#include "io/csv/evidence.hpp"
#include "io/tracks/track_table.hpp"

// Chooses the columns of a table of tracks. A position takes several, which must belong together.
namespace dronetwin {
namespace {

/// True for names that differ only by one of these pairs, as `car_x` and `car_y` do by `x/y`.
bool differ_by(const CsvTable& table, std::size_t first, std::size_t second,
               std::string_view pairs) {
  std::string one = plain_name(table.header()[first]);
  std::string other = plain_name(table.header()[second]);
  for (; !one.empty() && other.ends_with(one.back()); other.pop_back()) one.pop_back();
  const auto [rest, other_rest] = std::ranges::mismatch(one, other);
  return is_among(std::string(rest, one.end()) + "/" + std::string(other_rest, other.end()), pairs);
}

PlaceBox box_of(const CsvTable& sample, std::size_t x, std::size_t y) {
  PlaceBox box;
  for (std::size_t row = 0; row < sample.rows(); ++row) {
    const Vec2 apart{sample.try_number(row, x).value_or(NAN),
                     sample.try_number(row, y).value_or(NAN)};
    box.add(two_numbers_in(sample.cell(row, x)).value_or(apart));
  }
  return box;
}

/// Columns that could hold the positions.
struct PositionReading {
  std::vector<std::size_t> columns;
  bool degrees = false;
  PositionForm form = PositionForm::pair;
  /// Less is better: both stand still, their names only hint, the form, their ranks, and a
  /// mismatch.
  std::tuple<bool, bool, int, std::size_t, bool> faults{};

  TrackColumns named(const CsvTable& table) const {
    TrackColumns all{.degrees = degrees, .form = form};
    for (const std::size_t column : columns) all.position.push_back(flag_value_for(table, column));
    return all;
  }
};

std::vector<PositionReading> readings_by_name(const CsvTable& sample,
                                              const ColumnChooser& chooser) {
  std::vector<PositionReading> readings;
  for (const bool degrees : {true, false}) {
    const auto ys = chooser.candidates(degrees ? roles::kLatitude : roles::kY);
    for (const auto& x : chooser.candidates(degrees ? roles::kLongitude : roles::kX)) {
      for (const auto& y : ys) {
        const bool hints = !x.is_plainly_named || !y.is_plainly_named;
        const bool belong = differ_by(sample, x.column, y.column, "x/y ong/at on/at ng/at");
        const std::tuple faults(x.fit.share < 1 && y.fit.share < 1, hints, degrees ? 0 : 1,
                                x.rank + y.rank, !belong);
        if (belong || !hints) readings.push_back({{x.column, y.column}, degrees, {}, faults});
      }
    }
  }
  for (const bool corners : {true, false}) {
    std::vector<std::size_t> box;
    for (const Role& role : corners ? roles::kCorners : roles::kBox) {
      if (const auto tied = chooser.best(role); tied.size() == 1) box.push_back(tied[0].column);
    }
    // Two objects may be called 1 and 2 as well, but then either is sometimes ahead.
    for (std::size_t row = 0; corners && box.size() == 4 && row < sample.rows(); ++row) {
      const auto part = [&](std::size_t i) { return sample.try_number(row, box[i]).value_or(NAN); };
      if (part(2) < part(0) || part(3) < part(1)) box.clear();
    }
    const PositionForm form = corners ? PositionForm::corners : PositionForm::box;
    if (box.size() == 4)
      readings.push_back({box, false, form, {false, false, corners ? 2 : 3, 0, false}});
  }
  std::ranges::stable_sort(readings, {}, &PositionReading::faults);
  return readings;
}

TrackColumns choose_position(const CsvTable& table, const ColumnChooser& chooser) {
  const CsvTable& sample = table.sample();
  const auto ask = [&](const std::string& cause, const std::vector<TrackColumns>& ways) {
    std::vector<Answer> answers(std::min<std::size_t>(ways.size(), 6));
    for (std::size_t i = 0; i < answers.size(); ++i) answers[i] = ways[i].as_answer();
    table.ask(cause, answers);
  };
  const std::vector<PositionReading> readings = readings_by_name(sample, chooser);
  if (readings.empty())
    ask("found no columns of positions; --x and --y, or --lat and --lon, name them. " +
            columns_text(table),
        possible_positions(table));
  const PositionReading& best = readings.front();
  std::vector tied{best.named(table)};
  for (const PositionReading& other : readings) {
    const auto same = [&](std::size_t a, std::size_t b) { return have_same_cells(sample, a, b); };
    if (other.faults == best.faults && !std::ranges::equal(best.columns, other.columns, same))
      tied.push_back(other.named(table));
  }
  if (tied.size() > 1)
    ask("several pairs of columns could hold the positions. Of a wide table, with two columns for "
        "each object, only one object can be read",
        tied);
  // Games and motion capture use y for the height.
  const auto [x, y, z] = std::tuple(best.columns[0], best.columns[1], best.columns[1] + 1);
  if (z < table.header().size() && differ_by(table, x, z, "x/z")) {
    const PlaceBox flat = box_of(sample, x, z);
    const Vec2 ground = flat.high - flat.low;
    if (14 * box_of(sample, y, y).diagonal() < std::min(ground.x, ground.y))
      ask("its y hardly changes, but its z does, so y may be the height",
          {PositionReading{{x, z}}.named(table), tied[0]});
  }
  if (std::get<1>(best.faults) ||
      std::ranges::count(readings, !best.degrees, &PositionReading::degrees) > 0)
    table.note("{}; --x and --y, or --lat and --lon, name other columns",
               tied[0].as_answer().condition);
  return tied[0];
}

}  // namespace

std::vector<TrackColumns> possible_positions(const CsvTable& table) {
  const CsvTable& sample = table.sample();
  const std::size_t width = std::min<std::size_t>(table.header().size(), 100);
  std::vector<TrackColumns> ways;
  const auto add = [&](std::size_t x, std::size_t y) {
    const PlaceBox box = box_of(sample, x, y);
    const Vec2 most{std::max(-box.low.x, box.high.x), std::max(-box.low.y, box.high.y)};
    const auto way = [&](std::vector<std::size_t> pair, bool degrees, PositionForm in_one_cell) {
      pair.resize(x == y ? 1 : 2);
      ways.push_back(
          PositionReading{pair, degrees, x == y ? in_one_cell : PositionForm::pair}.named(table));
    };
    const bool is_small = box.diagonal() < 1 && std::min(most.x, most.y) <= 90;
    if (!is_small) way({x, y}, false, PositionForm::cell);
    if (most.x <= 90 && most.y <= 180) way({y, x}, true, PositionForm::swapped_cell);
    if (most.x <= 180 && most.y <= 90) way({x, y}, true, PositionForm::cell);
  };
  const auto varies = [&](std::size_t column) {
    return column < width &&
           sample.try_number(first_with_value(sample, column), column).value_or(INFINITY) <
               kEarliestUnixTime &&
           !is_constant(sample, column) &&
           !is_named_like(table.header()[column], roles::kTimeNames);
  };
  // Without a header, the id and the time come first, or the time alone. Fractions are likelier.
  const std::size_t first = table.has_header() || width < 3             ? 0
                            : width == 3 || tells_rows_apart(sample, 0) ? 1
                                                                        : 2;
  std::size_t pairs = 0;
  for (const bool whole : {false, true}) {
    for (std::size_t x = first; x < width && pairs < (whole ? 1 : 2); ++x) {
      if (!whole && two_numbers_in(sample.cell(first_with_value(sample, x), x))) add(x, x);
      if (!varies(x) || !varies(x + 1) ||
          holds_whole_numbers(sample, table.has_header() ? x : x + 1) != whole)
        continue;
      add(x, x + 1);
      ++pairs;
      x += table.has_header() ? 1 : 0;
    }
  }
  return ways;
}

void choose_columns(const CsvTable& table, TrackColumns& columns) {
  ColumnChooser chooser(table);
  if (columns.position.empty()) columns.take_position_of(choose_position(table, chooser));
  for (std::string& name : columns.position)
    name = flag_value_for(table, chooser.reserve(table.column(name)));
  if (columns.time) chooser.reserve(table.column(*columns.time));
  const std::optional<std::size_t> id = chooser.find(roles::kId, columns.id);
  if (id) columns.id = flag_value_for(table, *id);
  if (columns.row_per_frame) return;
  chooser.group_by(id);
  const Answer by_rows{"each row of a track is the next frame", {{"--row-per-frame"}}};
  columns.time = flag_value_for(table, chooser.need(roles::kTime, columns.time, {by_rows}));
}

}  // namespace dronetwin
