#include <algorithm>
#include <cmath>
#include <map>

#include "io/csv/dialect.hpp"
#include "io/csv/row_splitter.hpp"
#include "io/csv/table.hpp"

// The part of `CsvTable` that tells its rows of values from all else in the file.
namespace dronetwin {
namespace {

/// So many rows of units or of other labels may follow the header.
constexpr std::size_t kMostLabelRows = 3;

/// `cm` of `level (cm)` and of `[cm]`.
std::string_view in_brackets(std::string_view name) {
  const std::size_t open = name.find_last_of("([");
  if (open == std::string_view::npos || (name.back() != ')' && name.back() != ']')) return {};
  const std::string_view inside = trimmed(name.substr(open + 1, name.size() - open - 2));
  return parse_number(inside) ? std::string_view() : inside;  // q[0] is an element
}

Cells header_of(Cells row, const RowSplitter& splitter, const Dialect& dialect) {
  // A name may stand over two columns, and then the last column has none.
  if (row.size() > 2 && row.size() < splitter.written_width() && row[row.size() - 2].empty())
    row.emplace_back();
  if (dialect.has_row_names) row.insert(row.begin(), "");
  return row;
}

/// A spreadsheet that expects semicolons reads each row as one cell, and saves that in quotes if it
/// has any. This undoes it, and returns true if it did.
bool unquote_rows(std::string& text) {
  std::string top = text.substr(0, text.find('\n'));
  if (!top.starts_with('"') || top.find(R"("")") == std::string::npos ||
      top.find_first_of(";\t") != std::string::npos)
    return false;
  if (const Cells cells = RowSplitter(top, 0, ',').next();
      cells.size() != 1 || !(cells[0].starts_with('"') || cells[0].ends_with('"')))
    return false;
  std::string rows;
  RowSplitter splitter(text, 0, '\t');
  for (Cells row = splitter.next(); !row.empty(); row = splitter.next())
    (rows += joined(row, "\t")) += '\n';
  text = std::move(rows);
  return true;
}

/// `--where`, for the columns that this table has.
class RowFilter {
 public:
  explicit RowFilter(const CsvTable& table) {
    for (const auto& [name, value] : table.options().where) {
      const bool is_lacking = table.options().one_of_several && !table.find_column(name);
      if (is_lacking)
        table.note("there is no column {}, so --where leaves all its rows", in_quotes(name));
      if (!is_lacking) wanted_[table.column(name, "--where names it")].push_back(trimmed(value));
    }
  }

  /// `cell_in` gives the row's cell in a column.
  bool lets_through(const auto& cell_in, DecimalMark mark) const {
    return std::ranges::all_of(wanted_, [&](const auto& entry) {
      const std::string found = plain_label(cell_in(entry.first), mark);
      return std::ranges::any_of(entry.second, [&](std::string_view value) {
        return same_name(plain_label(value, mark), found);
      });
    });
  }

  /// One of several values may be mistyped, while the others let rows through.
  void note_unmatched(const CsvTable& table, DecimalMark mark) const {
    for (const auto& [column, values] : wanted_) {
      for (const std::string_view value : values) {
        std::size_t row = 0;
        while (row < table.rows() && !same_name(plain_label(value, mark), table.label(row, column)))
          ++row;
        if (row == table.rows())
          table.note("no row that --where lets through has {} in the column {}", in_quotes(value),
                     in_quotes(table.header()[column]));
      }
    }
  }

 private:
  std::map<std::size_t, std::vector<std::string_view>> wanted_;
};

}  // namespace

void CsvTable::read_rows(Names expected, std::size_t most_rows) {
  std::string& text = contents_->text;
  if (unquote_rows(text)) note("each of its rows was saved as one cell, and is split again");
  const Dialect dialect = find_dialect(text, expected, options_.columns_by_number);
  comments_ = std::string_view(text).substr(0, dialect.start);
  separator_ = dialect.separator;
  // Some programs end each line twice, and then a blank line means nothing.
  const std::string_view top = trimmed(std::string_view(text).substr(dialect.start, 4096));
  const bool is_spaced_out = top.substr(std::min(top.find('\n'), top.size())).starts_with("\n\n");
  RowSplitter splitter(text, dialect.start, separator_);
  const auto next_row = [&] {
    Cells cells = splitter.next();
    while (dialect.comment_mark != 0 && !cells.empty() && is_comment(cells, dialect.comment_mark))
      cells = splitter.next();
    if (splitter.written_width() > kMostColumns)
      throw InputError({name(), splitter.line()},
                       "found more than the limit of " + counted(kMostColumns, "column"));
    return cells;
  };
  Cells row = next_row();
  for (std::size_t above = 0; above < dialect.rows_above; ++above) row = next_row();
  has_header_ = dialect.header != Dialect::Header::none;
  if (!has_header_ && dialect.rows_above > 0)
    note("it has no header, and its values are taken to start on line {}", splitter.line());
  contents_->own_names = dialect.names;
  header_.assign(contents_->own_names.begin(), contents_->own_names.end());
  if (dialect.header == Dialect::Header::row) header_ = header_of(row, splitter, dialect);
  if (header_.size() == 1) splitter.keep_lone_quotes();
  const RowFilter filter(*this);

  const std::size_t lines = std::min<std::size_t>(std::ranges::count(text, '\n') + 1, most_rows);
  contents_->cells.reserve(std::min(lines * header_.size(), text.size()));
  if (dialect.header == Dialect::Header::row) row = next_row();
  std::uint32_t number = 0;
  for (; !row.empty(); row = next_row(), ++number) {
    const auto refuse = [&](const std::string& problem) {
      throw InputError({name(), splitter.line()}, problem);
    };
    if (splitter.quote_left_open()) refuse("a quote that opens here is never closed");
    if (splitter.cut_short_of(header_.size())) {
      note("it ends in the middle of line {}, which is left out", splitter.line());
      break;
    }
    if (row.size() > header_.size())
      refuse(fmt::format(
          "found {}, but the header has {}{}", counted(row.size(), "cell"), header_.size(),
          separator_ == ',' ? " (a decimal comma needs quotes, or semicolons between the cells)"
                            : ""));
    if (contents_->cells.size() + header_.size() > 4 * text.size())
      refuse("found far fewer cells than the header has");
    row.resize(header_.size());
    if (has_header_ && row.size() > 1 && row == header_) {
      note("the header is repeated further down, and is left out there");
      continue;
    }
    // What 1.000 means is known only after the last row, so for now either meaning counts.
    const auto cell_in = [&](std::size_t column) { return row[column]; };
    if (!filter.lets_through(cell_in, DecimalMark::point) &&
        !filter.lets_through(cell_in, DecimalMark::comma))
      continue;
    if (rows() == most_rows) refuse("found more than the limit of " + counted(most_rows, "row"));
    // A spreadsheet saves an empty cell of a single column as a blank line.
    if (header_.size() == 1 && !rows_.empty() && !is_spaced_out) {
      while (rows_.back().line + 1 < splitter.line() && rows() + 1 < most_rows)
        add_row(Cells{""}, number++, rows_.back().line + 1);
    }
    add_row(row, number, splitter.line());
  }
  find_decimal_mark();
  std::erase_if(rows_, [&](const RowPlace& place) {
    return !filter.lets_through(
        [&](std::size_t column) { return text_of(contents_->cells[place.first_cell + column]); },
        mark_);
  });
  if (rows() == 0)
    fail("found no {}", number == 0 ? "rows below the header" : "row that --where lets through");
  filter.note_unmatched(*this, mark_);
}

void CsvTable::add_row(std::span<const std::string_view> row, std::uint32_t number, int line) {
  rows_.push_back({contents_->cells.size(), number, line});
  for (const std::string_view cell : row)
    contents_->cells.push_back(
        {static_cast<std::uint32_t>(cell.empty() ? 0 : cell.data() - contents_->text.data()),
         static_cast<std::uint32_t>(cell.size())});
}

// 1,234 alone could be either. It is a decimal between semicolons, or beside one such as 0,5.
void CsvTable::find_decimal_mark() {
  std::array<bool, 5> signs{};
  const auto found = [&](MarkSign sign) -> bool& { return signs[static_cast<std::size_t>(sign)]; };
  for (std::size_t i = 0; i < contents_->cells.size() && !found(MarkSign::point); ++i)
    found(mark_sign(text_of(contents_->cells[i]))) = true;
  const bool commas = found(MarkSign::comma_or_thousands);
  if (!found(MarkSign::point) && (found(MarkSign::comma) || (commas && separator_ == ';')))
    mark_ = DecimalMark::comma;
  mark_is_certain_ = found(MarkSign::point) || found(MarkSign::comma) ||
                     (separator_ == ',' && header_.size() > 1 && !commas);
  // Of several files, the flag is for those that do not show their mark.
  if (options_.decimal && !(options_.one_of_several && mark_is_certain_)) mark_ = *options_.decimal;
  mark_is_certain_ = mark_is_certain_ || options_.decimal;
}

bool CsvTable::is_row_of_units(std::size_t row) const {
  bool stands_over_numbers = false;
  for (std::size_t column = 0; column < header_.size(); ++column) {
    const std::string_view text = cell(row, column);
    if (is_missing(text) || text == "1" || text.starts_with("1/")) continue;
    if (text.find_first_of("0123456789") < 2 && !text.starts_with('m')) return false;
    for (std::size_t below = row + 1; below <= row + kMostLabelRows && below < rows(); ++below)
      stands_over_numbers = stands_over_numbers || try_number(below, column);
  }
  const bool only_dashes =
      header_.size() > 1 && cell(row, 0).empty() && cell(row, 1) == "-" && row + 1 < rows();
  return (stands_over_numbers || only_dashes) && !try_number(row, 0);
}

void CsvTable::find_units() {
  for (const std::string_view name : header_) {
    const std::string_view rest = name.substr(without_unit(name).size());
    units_.push_back(rest.starts_with('/') ? rest.substr(1) : in_brackets(rest));
  }
  for (std::size_t taken = 0; taken < kMostLabelRows && is_row_of_units(0); ++taken) {
    for (std::size_t column = 0; column < header_.size(); ++column) {
      const std::string_view text = cell(0, column);
      if (is_missing(text) || (taken > 0 && in_brackets(text).empty())) continue;
      units_[column] = in_brackets(text).empty() ? text : in_brackets(text);
    }
    note("line {} is taken for units or labels, not for values", rows_.front().line);
    rows_.erase(rows_.begin());
    for (RowPlace& row : rows_) --row.number;
  }
}

bool CsvTable::adds_up(std::size_t row) const {
  std::size_t sums = 0;
  for (std::size_t column = 1; column < header_.size(); ++column) {
    const std::optional<double> total = try_number(row, column);
    if (!total) continue;
    double sum = 0;
    for (std::size_t above = 0; above < row; ++above) sum += try_number(above, column).value_or(0);
    if (std::abs(sum - *total) > 1e-6 * std::abs(*total)) return false;
    sums += *total != 0 ? 1 : 0;
  }
  return row > 1 && sums > 0;
}

void CsvTable::drop_totals(Names expected) {
  // In a column of states that is asked for, "max" is one of them.
  const auto names_first = [&](std::string_view name) {
    return names_column(header_.front(), name);
  };
  if (std::ranges::any_of(expected, names_first) && cell(0, 0).find_first_of("0123456789") > 1)
    return;
  constexpr auto kLabels = std::to_array<std::string_view>(
      {"total", "totals", "grand total", "subtotal", "sum",    "mean",  "average",
       "avg",   "median", "min",         "max",      "std",    "sd",    "count",
       "summe", "gesamt", "mittelwert",  "totaal",   "totale", "somme", "moyenne"});
  while (!options_.keep_totals && rows() > 1 && header_.size() > 1) {
    const std::size_t last = rows() - 1;
    const std::string_view first = cell(last, 0);
    const std::string_view label = first.substr(0, first.find(':'));
    // An event or a state may have such a name too, but then it comes again.
    for (std::size_t row = 0; row < last; ++row) {
      if (cell(row, 0) == first) return;
    }
    if (!find_name(kLabels, label) &&
        !((label.empty() || same_name(label, "all")) && adds_up(last)))
      return;
    note("line {}{} sums up the others, and is left out; --keep-totals keeps it", rows_.back().line,
         label.empty() ? "" : " (" + in_quotes(label) + ")");
    rows_.pop_back();
  }
}

}  // namespace dronetwin
