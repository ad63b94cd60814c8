#include <algorithm>

#include "io/csv/evidence.hpp"
#include "io/tracks/track_table.hpp"

// Reads the positions of a table, in whichever form it has them.
namespace dronetwin {
namespace {

/// Gives the letter of a cell such as `3.1W` or `W 3.1`, or 0 if it has none of these `sides`.
char side_in(std::string_view cell, std::string_view sides) {
  for (const char side : sides) {
    if (cell.ends_with(side) || cell.starts_with(side)) return side;
  }
  return 0;
}

/// `sides` are the letters of the positive side and of the negative one.
NumberColumn signed_degrees(const CsvTable& table, std::size_t column, std::string_view sides) {
  const std::size_t first = first_with_value(table, column);
  const bool has_letters =
      side_in(table.cell(first, column), sides) != 0 && !is_missing(table.cell(first, column));
  NumberColumn read = has_letters
                          ? NumberColumn{std::vector<std::optional<double>>(table.rows()), ""}
                          : table.numbers(column);
  std::optional<std::size_t> letters = has_letters ? std::optional(column) : std::nullopt;
  for (std::size_t other = 0; other < table.header().size() && !letters; ++other) {
    // A heading has the same letters, so the name must say that they belong to the position.
    const bool belongs =
        is_named_like(table.header()[other], sides == "NS" ? "n ns lat*" : "ew lon*") ||
        (other == column + 1 &&
         (!table.has_header() || is_named_like(table.header()[other], "hemi*")));
    if (!belongs || table.cell(first, other).size() != 1 ||
        side_in(table.cell(first, other), sides) == 0)
      continue;
    letters = other;
    table.note("the column {} gives {} its sign", in_quotes(table.header()[other]),
               in_quotes(table.header()[column]));
  }
  for (std::size_t row = 0; letters && row < table.rows(); ++row) {
    std::string text(table.cell(row, column));
    if (is_missing(text)) continue;
    const char side = side_in(table.cell(row, *letters), sides);
    if (has_letters) {
      std::erase(text, side);
      std::ranges::replace(text, ',', '.');
      read.values[row] = parse_number(trimmed(std::string_view(text).substr(
          0, text.ends_with("°") || text.ends_with("° ") ? text.find("°") : text.size())));
    }
    if (side == 0 || std::abs(read.values[row].value_or(INFINITY)) > 1e10)
      Field(table.cell(row, *letters), table.place(row, *letters))
          .expected("decimal degrees with their side, such as 40.25N");
    if (side == sides[1]) read.values[row] = -std::abs(*read.values[row]);
  }
  return read;
}

/// Receivers often write whole numbers of ten-millionths of a degree, and Garmin's write
/// semicircles.
double guess_units_per_degree(const CsvTable& table, const TrackColumns& columns,
                              std::span<const NumberColumn> read) {
  std::size_t too_large = 0;
  bool could_be_millionths = true;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Vec2 at{read[0].values[row].value_or(0), read[1].values[row].value_or(0)};
    if (at.x != std::floor(at.x) || at.y != std::floor(at.y)) return 1;
    too_large += std::abs(at.x) > 1e5 || std::abs(at.y) > 1e5 ? 1 : 0;
    could_be_millionths = could_be_millionths && std::abs(at.x) <= 180e6 && std::abs(at.y) <= 90e6;
  }
  if (too_large == 0) return 1;
  const std::string name = plain_name(columns.position.back());
  const bool semicircles = name == "positionlat" || same_name(read[1].unit, "semicircles");
  if (!semicircles && could_be_millionths && !name.ends_with("e7"))
    table.ask("its latitudes and longitudes are large whole numbers",
              {{"they are ten-millionths of a degree", {{"--units-per-degree", "1e7"}}},
               {"they are millionths", {{"--units-per-degree", "1e6"}}},
               columns.in_unit(false)});
  table.note("its positions are read as {}; --units-per-degree says otherwise",
             semicircles ? "semicircles, of which 2^31 make 180°" : "ten-millionths of a degree");
  return semicircles ? 0x1p31 / 180 : 1e7;
}

/// NMEA writes 48° 7.5' as 4807.5. The sign of that is a latitude above 180 whose minutes fit.
void convert_minutes(const CsvTable& table, std::span<NumberColumn> read) {
  const auto fits = [](std::optional<double> value) {
    return std::abs(value.value_or(0)) < 18'000 && std::abs(std::fmod(value.value_or(0), 100)) < 60;
  };
  const auto is_large = [](std::optional<double> value) {
    return value.value_or(0) == 0 || std::abs(*value) > 180;
  };
  if (!std::ranges::all_of(read[1].values, is_large) ||
      !std::ranges::all_of(read[0].values, fits) || !std::ranges::all_of(read[1].values, fits))
    return;
  for (NumberColumn& axis : read) {
    for (std::optional<double>& value : axis.values) {
      if (value) *value = std::trunc(*value / 100) + std::fmod(*value, 100) / 60;
    }
  }
  table.note("its positions are read as degrees and minutes; --x and --y read lengths");
}

std::vector<NumberColumn> split_cells(const CsvTable& table, std::size_t column, bool swapped) {
  std::vector<NumberColumn> read(2, {std::vector<std::optional<double>>(table.rows()), ""});
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view cell = table.cell(row, column);
    if (is_missing(cell)) continue;
    const std::optional<Vec2> both = two_numbers_in(cell);
    if (!both) Field(cell, table.place(row, column)).expected("two numbers, such as 48.1 11.5");
    read[swapped ? 1 : 0].values[row] = both->x;
    read[swapped ? 0 : 1].values[row] = both->y;
  }
  return read;
}

}  // namespace

std::optional<Vec2> two_numbers_in(std::string_view cell) {
  if (cell.starts_with("POINT")) cell.remove_prefix(std::min(cell.find('('), cell.size()));
  std::vector<double> numbers;
  constexpr std::string_view kAround = " ,;()[]";
  for (std::size_t at = 0; (at = cell.find_first_not_of(kAround, at)) != std::string_view::npos;) {
    const std::string_view part = cell.substr(at, cell.find_first_of(kAround, at) - at);
    if (!Bounds{-1e150, 1e150}.contains(numbers.emplace_back(parse_number(part).value_or(NAN))))
      return std::nullopt;
    at += part.size();
  }
  // 48,1 is one number with a decimal comma.
  const bool is_one = cell.find_first_not_of("-0123456789,") == std::string_view::npos;
  return (numbers.size() == 2 || numbers.size() == 3) && !is_one
             ? std::optional(Vec2{numbers[0], numbers[1]})
             : std::nullopt;
}

std::vector<std::optional<Vec2>> read_positions(const CsvTable& table,
                                                const TrackColumns& columns) {
  if (columns.units_per_degree && !columns.degrees)
    table.fail(
        "found --units-per-degree, but no columns of degrees; --lat and --lon name "
        "those, and --scale multiplies positions that are lengths");
  std::vector<NumberColumn> read;
  for (const std::string& name : columns.position) {
    const std::size_t column = table.column(name);
    if (columns.position.size() == 1) {
      read = split_cells(table, column, columns.form == PositionForm::swapped_cell);
    } else {
      read.push_back(columns.degrees ? signed_degrees(table, column, read.empty() ? "EW" : "NS")
                                     : table.numbers(column));
    }
  }
  if (columns.degrees && !columns.units_per_degree) convert_minutes(table, read);
  if (columns.has_boxes())
    table.note(
        "a position is the centre of a box, in pixels, with y upwards; --scale gives a pixel's "
        "length");
  if (!columns.degrees && !read[0].unit.empty() && read[0].unit != "m")
    table.note("its positions are in {}, and stay so; --scale converts them",
               in_quotes(read[0].unit));
  const double units = !columns.degrees           ? 1
                       : columns.units_per_degree ? *columns.units_per_degree
                                                  : guess_units_per_degree(table, columns, read);
  std::vector<std::optional<Vec2>> positions(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (std::ranges::any_of(read, [&](const NumberColumn& part) { return !part.values[row]; }))
      continue;
    const auto point = [&](std::size_t x) {
      return Vec2{*read[x].values[row] / units, *read[x + 1].values[row] / units};
    };
    positions[row] = point(0);
    if (!columns.has_boxes()) continue;
    const Vec2 centre = columns.form == PositionForm::corners ? (point(0) + point(2)) * 0.5
                                                              : point(0) + point(2) * 0.5;
    positions[row] = {centre.x, -centre.y};
  }
  return positions;
}

}  // namespace dronetwin
