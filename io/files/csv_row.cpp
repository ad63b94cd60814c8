#include "io/files/csv_row.hpp"

#include <utility>

#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {

CsvRow& CsvRow::plain(std::string_view cell) {
  line_.append(cell).push_back(',');
  return *this;
}

CsvRow& CsvRow::operator<<(double number) { return plain(exact(number)); }

CsvRow& CsvRow::operator<<(std::string_view text) {
  // A row is one line, and an apostrophe keeps a spreadsheet from running a cell as a formula.
  std::string cell = printable(text);
  if (trimmed(cell).find_first_of("=+-@") == 0 && !parse_number(cell)) cell.insert(0, "'");
  if (cell.find_first_of(",;\"") == std::string::npos) return plain(cell);
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return plain(quoted + '"');
}

CsvRow& CsvRow::operator<<(std::span<const std::string> cells) {
  for (const std::string& cell : cells) *this << cell;
  return *this;
}

std::string CsvRow::take() {
  line_.back() = '\n';
  return std::exchange(line_, {});
}

}  // namespace dronetwin
