#include "io/files/table.hpp"

#include <fmt/compile.h>

#include <algorithm>

#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

void append_cell(std::string& /*line*/, std::monostate /*nothing*/) {}
void append_cell(std::string& line, std::int64_t whole) { line += fmt::format_int(whole).c_str(); }

void append_cell(std::string& line, double number) {
  std::array<char, 32> text{};
  line.append(text.data(), fmt::format_to(text.data(), FMT_COMPILE("{}"), number));
}

void append_cell(std::string& line, const std::string& text) {
  // A row is one line, and an apostrophe keeps a spreadsheet from running a cell as a formula.
  std::string cell = printable(text);
  if (trimmed(cell).find_first_of("=+-@") == 0 && !parse_number(cell)) cell.insert(0, "'");
  const std::string_view quote = cell.find_first_of(",;\"") == std::string::npos ? "" : "\"";
  line += quote;
  for (const char c : cell) line.append(c == '"' ? 2 : 1, c);
  line += quote;
}

}  // namespace

void widen_to_hold(const Row& row, std::vector<ColumnType>& types) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (std::holds_alternative<std::int64_t>(row[i].value)) continue;
    const bool is_text = std::holds_alternative<std::string>(row[i].value);
    types[i] = std::max(types[i], is_text ? ColumnType::text : ColumnType::number);
  }
}

std::vector<ColumnType> Table::types() const {
  std::vector<ColumnType> widest =
      types_in_folder.value_or(std::vector<ColumnType>(columns.size()));
  for (const Row& row : rows) widen_to_hold(row, widest);
  return widest;
}

std::string csv_line(std::span<const Cell> row) {
  std::string line;
  for (const Cell& cell : row) {
    std::visit([&](const auto& value) { append_cell(line, value); }, cell.value);
    line += ',';
  }
  line.back() = '\n';
  return line;
}

std::string csv_header(std::span<const std::string> columns) {
  return csv_line(Row(columns.begin(), columns.end()));
}

std::string csv_text(const Table& table) {
  std::string text = csv_header(table.columns);
  for (const Row& row : table.rows) text += csv_line(row);
  return text;
}

}  // namespace dronetwin
