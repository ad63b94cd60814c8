#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace dronetwin {

/// Nothing, a whole number, any number, or text.
struct Cell {
  Cell() = default;
  Cell(std::integral auto whole) : value(static_cast<std::int64_t>(whole)) {}
  Cell(double number) : value(number) {}
  Cell(std::convertible_to<std::string_view> auto const& text) : value(std::string(text)) {}
  template <class T>
  Cell(const std::optional<T>& maybe) : Cell(maybe ? Cell(*maybe) : Cell()) {}
  bool operator==(const Cell&) const = default;

  std::variant<std::monostate, std::int64_t, double, std::string> value;
};

using Row = std::vector<Cell>;

/// What a column holds. Each type can hold those before it, and a column with gaps is not whole.
enum class ColumnType { whole, number, text };
inline constexpr std::array<std::string_view, 3> kColumnTypeNames{"whole", "number", "text"};

/// Widens the type of each column until it can hold this row.
void widen_to_hold(const Row& row, std::vector<ColumnType>& types);

/// What a CSV file of results holds.
struct Table {
  std::string name;  ///< of its file, without the ending
  std::vector<std::string> columns{};
  std::vector<Row> rows{};
  /// A long table leaves its rows in the study's folder, and keeps only the types of their cells.
  std::optional<std::vector<ColumnType>> types_in_folder{};

  std::vector<ColumnType> types() const;
};

/// One list of these gives both the header and the rows.
template <class Item>
struct Column {
  std::string name;
  std::function<Cell(const Item&)> value;
};
template <class Item>
using Columns = std::vector<Column<Item>>;

template <class Item>
std::vector<std::string> names_of(const Columns<Item>& columns) {
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const Column<Item>& column : columns) names.push_back(column.name);
  return names;
}

template <class Item>
Row row_of(const Columns<Item>& columns, const Item& item) {
  Row row;
  row.reserve(columns.size());
  for (const Column<Item>& column : columns) row.push_back(column.value(item));
  return row;
}

template <class Item>
Table table_of(std::string name, const Columns<Item>& columns, const auto& items) {
  Table table{std::move(name), names_of(columns)};
  for (const Item& item : items) table.rows.push_back(row_of(columns, item));
  return table;
}

/// With its end. Numbers read back to the same bits, and text stays text.
std::string csv_line(std::span<const Cell> row);
std::string csv_header(std::span<const std::string> columns);
std::string csv_text(const Table& table);

}  // namespace dronetwin
