#include "io/csv/dialect.hpp"

#include <cmath>
#include <optional>
#include <set>
#include <tuple>

#include "io/csv/row_splitter.hpp"

namespace dronetwin {
namespace {

struct Attempt {
  Dialect dialect;
  bool named = false;  ///< its header has an expected name
  double fit = 0;      ///< the share of rows that fit the header, roughly
  std::size_t columns = 0;

  auto merit() const { return std::tuple(named, fit, columns); }
};

/// Every row is one cell longer than the header, and starts with a name of its own.
bool starts_with_row_names(std::span<const Cells> rows, std::size_t header_width) {
  std::set<std::string_view> names;
  return !rows.empty() && std::ranges::all_of(rows, [&](const Cells& row) {
    return row.size() == header_width + 1 && names.insert(row.front()).second;
  });
}

Attempt try_separator(std::string sample, char separator, Names expected) {
  // Between commas, one cell too many is more likely a decimal comma, unless R's quotes say
  // otherwise.
  const bool may_have_row_names =
      separator != ',' || (sample.starts_with('"') && sample.find("\n\"") != std::string::npos);
  constexpr std::size_t kSampledRows = 60;
  RowSplitter splitter(sample, 0, separator);
  std::vector<Cells> rows;
  for (Cells row = splitter.next(); !row.empty() && rows.size() < kSampledRows;
       row = splitter.next())
    rows.push_back(std::move(row));
  if (rows.empty()) return {{separator}};
  const std::size_t usual_width = rows[rows.size() / 2 + rows.size() / 4].size();
  const auto names_one = [&](const Cells& row) {
    return std::ranges::any_of(row, [&](std::string_view cell) {
      return std::ranges::any_of(expected,
                                 [&](std::string_view name) { return names_column(cell, name); });
    });
  };
  // A title may hold the name too, but is narrower than the table.
  auto header = std::ranges::find_if(
      rows, [&](const Cells& row) { return row.size() >= usual_width && names_one(row); });
  if (header == rows.end()) header = std::ranges::find_if(rows, names_one);
  const bool named = header != rows.end();
  if (!named)
    header =
        std::ranges::find_if(rows, [&](const Cells& row) { return row.size() >= usual_width; });
  const auto above = static_cast<std::size_t>(header - rows.begin());
  const std::span<const Cells> below = std::span(rows).subspan(above + 1);
  const bool has_row_names = may_have_row_names && starts_with_row_names(below, header->size());
  const std::size_t columns = header->size() + (has_row_names ? 1 : 0);
  if (separator == ' ' &&
      std::ranges::any_of(below, [&](const Cells& row) { return row.size() != columns; }))
    return {{separator}};
  const auto fitting =
      1 + std::ranges::count_if(below, [&](const Cells& row) { return row.size() <= columns; });
  const double fit = !named && columns == 1
                         ? 0
                         : static_cast<double>(fitting) / static_cast<double>(below.size() + 1);
  return {{separator, 0, above, has_row_names}, named, std::round(2 * fit), columns};
}

}  // namespace

std::string_view without_unit(std::string_view name) {
  return trimmed(name.substr(0, name.find_first_of("([")));
}

bool names_column(std::string_view cell, std::string_view name) {
  return same_name(cell, trimmed(name)) || same_name(without_unit(cell), trimmed(name));
}

Dialect find_dialect(const std::string& text, Names expected) {
  constexpr std::size_t kSampledBytes = std::size_t{4} << 20;
  const std::string first_line =
      lowered(text.substr(0, std::min<std::size_t>(text.find('\n'), 16)));
  const std::size_t declaration = first_line.starts_with('"') ? 1 : 0;
  const bool declared =
      first_line.find("sep=") == declaration && first_line.size() > declaration + 4;
  const std::size_t start = declared ? std::min(text.find('\n'), text.size()) : 0;
  std::optional<Attempt> best;
  for (const char separator : declared ? std::string{text[declaration + 4]} : ",;\t| ") {
    // Spaces are a last resort, since names and dates hold them too.
    if (separator == ' ' && best && best->columns > 1) break;
    const Attempt tried = try_separator(text.substr(start, kSampledBytes), separator, expected);
    if (!best || tried.merit() > best->merit()) best = tried;
  }
  best->dialect.start = start;
  return best->dialect;
}

}  // namespace dronetwin
