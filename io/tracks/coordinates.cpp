#include "io/tracks/coordinates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/vec2.hpp"
#include "io/csv/evidence.hpp"

namespace dronetwin {
namespace {

/// These are the letters of the positive side and of the negative side.
constexpr std::array<std::string_view, 2> kSideLetters{"EW", "NS"};

/// Splits a cell such as `3.1W`, `3.1° W` or `W 3.1`. The letter is 0 if there is none.
std::pair<std::string_view, char> number_and_side(std::string_view cell, std::string_view sides) {
  if (sides.find(cell.back()) != std::string_view::npos)
    return {trimmed(cell.substr(0, cell.size() - 1)), cell.back()};
  if (sides.find(cell.front()) != std::string_view::npos)
    return {trimmed(cell.substr(1)), cell.front()};
  return {cell, 0};
}

/// True if every cell that has a value has one of the letters, with a number or else alone.
bool has_sides(const CsvTable& table, std::size_t column, std::string_view sides, bool alone) {
  bool found = false;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (is_missing(table.cell(row, column))) continue;
    const auto [number, side] = number_and_side(table.cell(row, column), sides);
    if (side == 0 || number.empty() != alone) return false;
    found = true;
  }
  return found;
}

NumberColumn numbers_with_sides(const CsvTable& table, std::size_t column, std::string_view sides) {
  NumberColumn read{std::vector<std::optional<double>>(table.rows()), ""};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view cell = table.cell(row, column);
    if (is_missing(cell)) continue;
    const auto [number, side] = number_and_side(cell, sides);
    const std::optional<Quantity> found =
        read_quantity(number, number.find(',') == std::string_view::npos ? DecimalMark::point
                                                                         : DecimalMark::comma);
    if (!found || (!found->unit.empty() && found->unit != "°") || std::abs(found->value) > 1e9)
      Field(cell, table.place(row, column)).expected("decimal degrees, such as 40.25N");
    read.values[row] = side == sides[1] ? -std::abs(found->value) : found->value;
  }
  return read;
}

NumberColumn signed_degrees(const CsvTable& table, std::size_t column, std::string_view sides) {
  if (has_sides(table, column, sides, false)) return numbers_with_sides(table, column, sides);
  NumberColumn read = table.numbers(column);
  for (std::size_t other = 0; other < table.header().size(); ++other) {
    const std::string name = plain_name(table.header()[other]);
    // A heading has the same letters, so the name must say that they belong to the position.
    const bool belongs = same_name(name, sides) ||
                         same_name(table.header()[other], std::string{sides[0], '/', sides[1]}) ||
                         name.starts_with(sides == "NS" ? "lat" : "lon") ||
                         (other == column + 1 && (name.starts_with("hemi") || !table.has_header()));
    if (!belongs || !has_sides(table, other, sides, true)) continue;
    for (std::size_t row = 0; row < table.rows(); ++row) {
      if (read.values[row] && table.cell(row, other) == sides.substr(1))
        read.values[row] = -std::abs(*read.values[row]);
    }
    table.note(fmt::format("the column {} gives {} its sign", in_quotes(table.header()[other]),
                           in_quotes(table.header()[column])));
    break;
  }
  return read;
}

/// Receivers often write whole numbers of ten-millionths of a degree, and Garmin's write
/// semicircles.
double guess_units_per_degree(const CsvTable& table, const FixColumns& columns,
                              const std::array<NumberColumn, 2>& read) {
  std::size_t too_large = 0;
  bool could_be_millionths = true;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const Vec2 at{read[0].values[row].value_or(0), read[1].values[row].value_or(0)};
    if (at.x != std::floor(at.x) || at.y != std::floor(at.y)) return 1;
    too_large += std::abs(at.x) > 1e5 || std::abs(at.y) > 1e5 ? 1 : 0;
    could_be_millionths = could_be_millionths && std::abs(at.x) <= 180e6 && std::abs(at.y) <= 90e6;
  }
  if (too_large == 0) return 1;
  const std::string name = plain_name(table.header()[columns.y]);
  const bool semicircles = name == "positionlat" || same_name(read[1].unit, "semicircles");
  if (!semicircles && could_be_millionths && !name.ends_with("e7"))
    throw InputError({table.name()},
                     "its latitudes and longitudes are large whole numbers. If they are millionths "
                     "or ten-millionths of a degree, give --units-per-degree 1e6 or 1e7; if they "
                     "are lengths, name them with --x and --y");
  table.note(fmt::format(
      "its positions are read as {}; --units-per-degree says otherwise",
      semicircles ? "semicircles, of which 2^31 make 180°" : "ten-millionths of a degree"));
  return semicircles ? 0x1p31 / 180 : 1e7;
}

}  // namespace

void refuse_units_per_degree(const CsvTable& table) {
  throw InputError({table.name()},
                   "found --units-per-degree, but no columns of degrees; --lat and --lon name "
                   "those, and --scale multiplies positions that are lengths");
}

std::array<NumberColumn, 2> read_coordinates(const CsvTable& table, const FixColumns& columns) {
  if (!columns.degrees) {
    if (columns.units_per_degree) refuse_units_per_degree(table);
    return {table.numbers(columns.x), table.numbers(columns.y)};
  }
  std::array read{signed_degrees(table, columns.x, kSideLetters[0]),
                  signed_degrees(table, columns.y, kSideLetters[1])};
  const double units = columns.units_per_degree ? *columns.units_per_degree
                                                : guess_units_per_degree(table, columns, read);
  for (NumberColumn& column : read) {
    for (std::optional<double>& value : column.values) {
      if (value) *value /= units;
    }
  }
  return read;
}

}  // namespace dronetwin
