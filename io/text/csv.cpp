#include "io/text/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

using Cells = std::vector<std::string_view>;

/// Splits text into rows. It takes the quotes out of a cell in place.
class RowSplitter {
 public:
  RowSplitter(std::string& text, std::size_t start, char separator)
      : text_(text),
        at_(start),
        separator_(separator),
        next_line_(1 + static_cast<int>(
                           std::ranges::count(std::string_view(text).substr(0, start), '\n'))) {}

  /// The next row that is not blank, without empty cells at its end. Empty at the end of the text.
  Cells next() {
    Cells cells;
    while (cells.empty() && at_ < text_.size()) {
      line_ = next_line_;
      do {
        cells.push_back(trimmed(cell()));
      } while (at_ < text_.size() && text_[at_++] == separator_);
      ++next_line_;
      width_ = cells.size();
      while (!cells.empty() && cells.back().empty()) cells.pop_back();
    }
    return cells;
  }
  int line() const { return line_; }
  bool quote_left_open() const { return quote_left_open_; }
  bool cut_short_of(std::size_t width) const {
    return width_ < width && at_ == text_.size() && text_.back() != '\n';
  }

 private:
  std::string_view cell() {
    while (text_[at_] == ' ') ++at_;
    const std::size_t start = at_;
    std::size_t end = start;
    const bool quotable = text_[at_] == '"';
    bool quoted = false;
    for (; at_ < text_.size() && (quoted || (text_[at_] != separator_ && text_[at_] != '\n'));
         ++at_) {
      if (text_[at_] == '\n') ++next_line_;
      const bool doubled = quoted && text_[at_ + 1] == '"';
      if (quotable && text_[at_] == '"' && !doubled) {
        quoted = !quoted;
        continue;
      }
      if (quoted && text_[at_] == '"') ++at_;
      text_[end++] = text_[at_];
    }
    quote_left_open_ = quote_left_open_ || quoted;
    return std::string_view(text_).substr(start, end - start);
  }

  std::string& text_;
  std::size_t at_;
  char separator_;
  int next_line_;
  int line_ = 0;
  std::size_t width_ = 0;
  bool quote_left_open_ = false;
};

bool names_column(std::string_view cell, std::string_view name) {
  const std::string wanted = lowered(trimmed(name));
  return lowered(cell) == wanted ||
         lowered(trimmed(cell.substr(0, cell.find_first_of("([")))) == wanted;
}

struct Dialect {
  char separator = ',';
  std::size_t rows_above_header = 0;
  /// Whether it has an expected name, the share of rows that fit the header, and its columns.
  std::tuple<bool, double, std::size_t> merit{};
};

Dialect try_separator(std::string sample, char separator, Names expected) {
  constexpr std::size_t kSampledRows = 60;
  RowSplitter splitter(sample, 0, separator);
  std::vector<Cells> rows;
  for (Cells row = splitter.next(); !row.empty() && rows.size() < kSampledRows;
       row = splitter.next())
    rows.push_back(std::move(row));
  if (rows.empty()) return {separator};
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
  const auto fitting = std::count_if(
      header, rows.end(), [&](const Cells& row) { return row.size() <= header->size(); });
  const double fit = !named && header->size() == 1
                         ? 0
                         : static_cast<double>(fitting) / static_cast<double>(rows.end() - header);
  return {separator,
          static_cast<std::size_t>(header - rows.begin()),
          {named, std::round(2 * fit), header->size()}};
}

/// Digits with one comma or point among them, and perhaps a sign and an exponent.
bool is_decimal_with(char mark, std::string_view cell) {
  if (std::ranges::count(cell, mark) != 1 ||
      cell.find(mark == ',' ? '.' : ',') != std::string_view::npos)
    return false;
  std::string pointed(cell);
  std::ranges::replace(pointed, ',', '.');
  return parse_number(pointed).has_value();
}

bool may_mark_thousands(std::string_view cell) {
  cell.remove_prefix(std::min(cell.find_first_not_of("+-"), cell.size()));
  const std::size_t mark = cell.find_first_of(",.");
  return mark >= 1 && mark <= 3 && cell.size() == mark + 4 && cell.front() != '0';
}

}  // namespace

CsvTable::CsvTable(Source source, Names expected, std::size_t most_rows)
    : source_(std::make_shared<Source>(std::move(source))) {
  constexpr std::size_t kSampledBytes = 4 * kMebibyte;
  std::string& text = source_->text;
  const std::string first_line =
      lowered(text.substr(0, std::min<std::size_t>(text.find('\n'), 16)));
  const std::size_t declaration = first_line.starts_with('"') ? 1 : 0;
  const bool declared =
      first_line.find("sep=") == declaration && first_line.size() > declaration + 4;
  const std::size_t start = declared ? std::min(text.find('\n'), text.size()) : 0;
  std::optional<Dialect> dialect;
  for (const char separator : declared ? std::string{text[declaration + 4]} : ",;\t|") {
    const Dialect tried = try_separator(text.substr(start, kSampledBytes), separator, expected);
    if (!dialect || tried.merit > dialect->merit) dialect = tried;
  }

  RowSplitter splitter(text, start, dialect->separator);
  for (std::size_t above = 0; above <= dialect->rows_above_header; ++above)
    header_ = splitter.next();
  for (Cells row = splitter.next(); !row.empty(); row = splitter.next()) {
    const Place where{name(), splitter.line()};
    if (splitter.quote_left_open())
      throw InputError(where, "a quote that opens here is never closed");
    if (rows() == most_rows)
      throw InputError(where, "found more than the limit of " + counted(most_rows, "row"));
    if (splitter.cut_short_of(header_.size()))
      throw InputError(where, "the file ends in the middle of this row");
    if (row.size() > header_.size()) {
      throw InputError(
          where,
          fmt::format("found {}, but the header has {}{}", counted(row.size(), "cell"),
                      header_.size(),
                      dialect->separator == ','
                          ? " (a decimal comma needs quotes, or semicolons between the cells)"
                          : ""));
    }
    if (cells_.size() + header_.size() > 4 * text.size())
      throw InputError(where, "found far fewer cells than the header has");
    row.resize(header_.size());
    cells_.insert(cells_.end(), row.begin(), row.end());
    lines_.push_back(splitter.line());
  }
  if (rows() == 0) throw InputError({name()}, "found no rows below the header");
  find_decimal_mark(dialect->separator);
}

// 1,234 alone could be either. It is a decimal between semicolons, or beside one such as 0,5.
void CsvTable::find_decimal_mark(char separator) {
  decimal_commas_ = std::ranges::any_of(cells_,
                                        [&](std::string_view cell) {
                                          return is_decimal_with(',', cell) &&
                                                 (separator == ';' || !may_mark_thousands(cell));
                                        }) &&
                    std::ranges::none_of(cells_, [](std::string_view cell) {
                      return is_decimal_with('.', cell) && !may_mark_thousands(cell);
                    });
}

std::optional<std::size_t> CsvTable::find_column(std::string_view name) const {
  std::vector<std::size_t> found;
  for (const bool whole : {true, false}) {
    for (std::size_t i = 0; i < header_.size(); ++i) {
      if (whole ? lowered(header_[i]) == lowered(trimmed(name)) : names_column(header_[i], name))
        found.push_back(i);
    }
    if (found.size() > 1)
      throw InputError({this->name()},
                       fmt::format("columns {} and {} are both called {}; expected one",
                                   found[0] + 1, found[1] + 1, in_quotes(name)));
    if (!found.empty()) return found[0];
  }
  return std::nullopt;
}

std::size_t CsvTable::column(std::string_view name) const {
  if (const auto found = find_column(name)) return *found;
  constexpr std::size_t kMostListed = 60;
  throw InputError(
      {this->name()},
      unknown_name("column", name, Names(header_).first(std::min(kMostListed, header_.size()))) +
          (header_.size() > kMostListed ? ", and more" : ""));
}

Place CsvTable::place(std::size_t row, std::size_t column) const {
  return {name(), lines_[row],
          fmt::format("row {}, column {}", row + 1, in_quotes(header_[column]))};
}

std::string_view CsvTable::text(std::size_t row, std::size_t column) const {
  if (cell(row, column).empty())
    throw InputError(place(row, column), "found an empty cell; expected a value");
  return cell(row, column);
}

std::optional<double> CsvTable::try_number(std::size_t row, std::size_t column) const {
  if (!decimal_commas_) return parse_number(cell(row, column));
  if (cell(row, column).find('.') != std::string_view::npos) return std::nullopt;
  std::string pointed(cell(row, column));
  std::ranges::replace(pointed, ',', '.');
  return parse_number(pointed);
}

double CsvTable::number(std::size_t row, std::size_t column) const {
  constexpr double kLargest = 1e150;  // its square is finite
  if (const auto value = try_number(row, column); value && std::abs(*value) <= kLargest)
    return *value;
  const std::string_view found = text(row, column);
  if (try_number(row, column))
    throw InputError(
        place(row, column),
        fmt::format("found {}; expected a number of a size up to {}", in_quotes(found), kLargest));
  const bool marked = found.find(decimal_commas_ ? '.' : ',') != std::string_view::npos;
  throw InputError(
      place(row, column),
      fmt::format("found {}; expected a number{}", in_quotes(found),
                  marked ? fmt::format(" (this file's decimal mark is read as a {}, and thousands "
                                       "must have no separator)",
                                       decimal_commas_ ? "comma" : "point")
                         : ""));
}

std::vector<double> CsvTable::numbers(std::size_t column) const {
  std::vector<double> values(rows());
  for (std::size_t row = 0; row < rows(); ++row) values[row] = number(row, column);
  return values;
}

}  // namespace dronetwin
