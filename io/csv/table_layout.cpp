#include <fmt/format.h>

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

/// `--where`, for the columns that this table has.
class RowFilter {
 public:
  explicit RowFilter(const CsvTable& table) {
    for (const auto& [name, value] : table.options().where) {
      if (const auto column = table.options().one_of_several
                                  ? table.find_column(name)
                                  : table.column(name, "--where names it")) {
        for (const DecimalMark mark : {DecimalMark::point, DecimalMark::comma})
          labels_[mark][*column].push_back(plain_label(trimmed(value), mark));
      } else {
        table.note(
            fmt::format("there is no column {}, so --where leaves all its rows", in_quotes(name)));
      }
    }
  }

  /// `cell_in` gives the row's cell in a column.
  bool lets_through(const auto& cell_in, DecimalMark mark) const {
    const auto wanted = labels_.find(mark);
    return wanted == labels_.end() || std::ranges::all_of(wanted->second, [&](const auto& entry) {
             const std::string found = plain_label(cell_in(entry.first), mark);
             return std::ranges::any_of(
                 entry.second, [&](std::string_view label) { return same_name(label, found); });
           });
  }

 private:
  /// These are the wanted labels of each column, as each decimal mark reads them.
  std::map<DecimalMark, std::map<std::size_t, std::vector<std::string>>> labels_;
};

/// One of several values may be mistyped, while the others let rows through.
void note_unmatched_values(const CsvTable& table, DecimalMark mark) {
  for (const auto& [name, value] : table.options().where) {
    const auto column = table.find_column(name);
    if (!column) continue;
    const std::string wanted = plain_label(trimmed(value), mark);
    std::size_t row = 0;
    while (row < table.rows() && !same_name(wanted, table.label(row, *column))) ++row;
    if (row == table.rows())
      table.note(fmt::format("no row that --where lets through has {} in the column {}",
                             in_quotes(value), in_quotes(name)));
  }
}

}  // namespace

void CsvTable::read_rows(Names expected, std::size_t most_rows) {
  std::string& text = source_->text;
  const Dialect dialect = find_dialect(text, expected, options_.columns_by_number);
  separator_ = dialect.separator;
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
    note(fmt::format("it has no header, and its values are taken to start on line {}",
                     splitter.line()));
  own_names_ = std::make_shared<const std::vector<std::string>>(dialect.names);
  header_.assign(own_names_->begin(), own_names_->end());
  if (dialect.header == Dialect::Header::row) header_ = header_of(row, splitter, dialect);
  if (header_.size() == 1) splitter.keep_lone_quotes();
  const RowFilter filter(*this);

  const std::size_t lines = std::min<std::size_t>(std::ranges::count(text, '\n') + 1, most_rows);
  cells_.reserve(std::min(lines * header_.size(), text.size()));
  if (dialect.header == Dialect::Header::row) row = next_row();
  std::uint32_t number = 0;
  for (; !row.empty(); row = next_row(), ++number) {
    const auto fail = [&](const std::string& problem) {
      throw InputError({name(), splitter.line()}, problem);
    };
    if (splitter.quote_left_open()) fail("a quote that opens here is never closed");
    if (splitter.cut_short_of(header_.size())) fail("the file ends in the middle of this row");
    if (row.size() > header_.size())
      fail(fmt::format(
          "found {}, but the header has {}{}", counted(row.size(), "cell"), header_.size(),
          separator_ == ',' ? " (a decimal comma needs quotes, or semicolons between the cells)"
                            : ""));
    if (cells_.size() + header_.size() > 4 * text.size())
      fail("found far fewer cells than the header has");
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
    if (rows() == most_rows) fail("found more than the limit of " + counted(most_rows, "row"));
    if (header_.size() == 1 && !rows_.empty() && splitter.line() > rows_.back().line + 1)
      note(
          "blank lines are passed over. If they are missing values, write NA there and give "
          "--skip-missing");
    rows_.push_back({cells_.size(), number, splitter.line()});
    for (const std::string_view cell : row)
      cells_.push_back({static_cast<std::uint32_t>(cell.empty() ? 0 : cell.data() - text.data()),
                        static_cast<std::uint32_t>(cell.size())});
  }
  find_decimal_mark();
  std::erase_if(rows_, [&](const RowPlace& place) {
    return !filter.lets_through(
        [&](std::size_t column) { return text_of(cells_[place.first_cell + column]); }, mark_);
  });
  if (rows() == 0)
    throw InputError({name()}, number == 0 ? "found no rows below the header"
                                           : "found no row that --where lets through");
  note_unmatched_values(*this, mark_);
}

// 1,234 alone could be either. It is a decimal between semicolons, or beside one such as 0,5.
void CsvTable::find_decimal_mark() {
  mark_ = options_.decimal.value_or(DecimalMark::point);
  if (options_.decimal) return;
  std::array<bool, 5> signs{};
  const auto found = [&](MarkSign sign) -> bool& { return signs[static_cast<std::size_t>(sign)]; };
  for (const CellPlace cell : cells_) {
    found(mark_sign(text_of(cell))) = true;
    if (found(MarkSign::point)) return;
  }
  const bool commas = found(MarkSign::comma_or_thousands);
  if (found(MarkSign::comma) || (commas && separator_ == ';')) mark_ = DecimalMark::comma;
  mark_is_certain_ = found(MarkSign::comma) || (separator_ == ',' && header_.size() > 1 && !commas);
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
  for (const std::string_view name : header_)
    units_.push_back(without_unit(name) == name ? "" : in_brackets(name));
  for (std::size_t taken = 0; taken < kMostLabelRows && is_row_of_units(0); ++taken) {
    for (std::size_t column = 0; column < header_.size(); ++column) {
      const std::string_view text = cell(0, column);
      if (is_missing(text) || (taken > 0 && in_brackets(text).empty())) continue;
      units_[column] = in_brackets(text).empty() ? text : in_brackets(text);
    }
    note(fmt::format("line {} is taken for units or labels, not for values", rows_.front().line));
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
    note(fmt::format("line {}{} sums up the others, and is left out; --keep-totals keeps it",
                     rows_.back().line, label.empty() ? "" : " (" + in_quotes(label) + ")"));
    rows_.pop_back();
  }
}

}  // namespace dronetwin
