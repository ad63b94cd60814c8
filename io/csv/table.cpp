#include "io/csv/table.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "io/csv/dialect.hpp"

namespace dronetwin {

CsvTable::CsvTable(Source source, Names expected, std::size_t most_rows, TableSettings options,
                   Notes& notes)
    : FileNotes(std::move(source.name), notes), options_(std::move(options)) {
  contents_->text = std::move(source.text);
  read_rows(expected, most_rows);
  find_units();
  drop_totals(expected);
}

const CsvTable& CsvTable::sample() const {
  if (sample_) return *sample_;
  constexpr std::size_t kSampledRows = 20'000;
  CsvTable part = *this;
  part.take_no_notes();
  part.options_.skip_missing = part.mark_is_certain_ = true;
  part.rows_.resize(std::min(kSampledRows, rows()));
  part.rows_.shrink_to_fit();
  sample_ = std::make_shared<const CsvTable>(std::move(part));
  return *sample_;
}

std::optional<std::size_t> CsvTable::find_column(std::string_view name) const {
  name = trimmed(name);
  const std::array<std::function<bool(std::string_view)>, 4> ways{
      [&](std::string_view cell) { return cell == name; },
      [&](std::string_view cell) { return same_name(cell, name); },
      [&](std::string_view cell) { return names_column(cell, name); },
      [&](std::string_view cell) { return names_column(cell.substr(0, cell.find(", ")), name); }};
  for (const auto& is_named : ways) {
    const auto first = std::ranges::find_if(header_, is_named);
    if (first == header_.end()) continue;
    const auto second = std::find_if(first + 1, header_.end(), is_named);
    if (second == header_.end()) return first - header_.begin();
    fail("columns {} and {} are both called {}; expected one", first - header_.begin() + 1,
         second - header_.begin() + 1, in_quotes(name));
  }
  return std::nullopt;
}

std::size_t CsvTable::column(std::string_view name, std::string_view advice) const {
  if (const auto found = find_column(name)) return *found;
  // Only its number can name a column that has no name of its own.
  if (const double number = parse_number(name).value_or(0);
      whole_from(1, static_cast<double>(header_.size())).contains(number))
    return static_cast<std::size_t>(number) - 1;
  const std::string end = advice.empty() ? "" : ". " + std::string(advice);
  if (!has_header_)
    fail(
        "found no column {}, since the file has no header; expected the number of a column, from 1 "
        "to {}{}",
        in_quotes(name), header_.size(), end);
  const Names listed = Names(header_).first(std::min<std::size_t>(60, header_.size()));
  fail("{}{}{}", unknown_name("column", name, listed),
       listed.size() < header_.size() ? ", and more" : "", end);
}

std::size_t CsvTable::row_on_line(int line) const {
  return std::ranges::lower_bound(rows_, line, {}, &RowPlace::line) - rows_.begin();
}

Place CsvTable::place(std::size_t row, std::size_t column) const {
  return {name(), rows_[row].line,
          fmt::format("row {}, column {}", row_in_file(row) + 1, in_quotes(header_[column]))};
}

void CsvTable::allow_missing(std::size_t row, std::size_t column) const {
  if (options_.skip_missing) return;
  const std::string_view found = cell(row, column);
  throw Question(
      place(row, column),
      "found " + (found.empty() ? "an empty cell" : in_quotes(found)) + "; expected a value",
      {{"what is missing is to be left out", {{"--skip-missing"}}}});
}

std::string_view CsvTable::text(std::size_t row, std::size_t column) const {
  if (cell(row, column).empty())
    throw InputError(place(row, column), "found an empty cell; expected a value");
  return cell(row, column);
}

std::optional<double> CsvTable::try_number(std::size_t row, std::size_t column) const {
  const std::optional<Quantity> found = quantity(row, column);
  return found && found->unit.empty() ? std::optional(found->value) : std::nullopt;
}

NumberColumn CsvTable::numbers(std::size_t column) const {
  constexpr double kLargest = 1e150;  // its square is finite
  NumberColumn read{std::vector<std::optional<double>>(rows()), std::string(unit(column))};
  std::optional<std::string_view> cells_unit;
  bool mark_judged = mark_is_certain_;
  for (std::size_t row = 0; row < rows(); ++row) {
    const std::string_view text = cell(row, column);
    if (is_missing(text)) {
      allow_missing(row, column);
      continue;
    }
    const auto refuse = [&](const std::string& allowed) {
      Field(text, place(row, column)).expected(allowed);
    };
    const std::optional<Quantity> found = quantity(row, column);
    if (!found && mark_sign(text) != MarkSign::none)
      refuse(fmt::format(
          "a number, with this file's decimal mark, which is read as a {} (see --decimal)",
          mark_ == DecimalMark::comma ? "comma" : "point"));
    if (!found) refuse("a number");
    if (std::abs(found->value) > kLargest)
      refuse(fmt::format("a number of a size up to {}", kLargest));
    if (cells_unit.value_or(found->unit) != found->unit)
      refuse(cells_unit->empty()
                 ? "a number without a unit, as in the rows above"
                 : fmt::format("a number in {}, as in the rows above", *cells_unit));
    cells_unit = found->unit;
    if (!mark_judged && mark_sign(text) != MarkSign::none) {
      judge_mark(row, column);
      mark_judged = true;
    }
    read.values[row] = found->value;
  }
  if (cells_unit && !cells_unit->empty()) read.unit = *cells_unit;
  return read;
}

// For a number such as 1,200 in a file where no other settles the mark.
void CsvTable::judge_mark(std::size_t row, std::size_t column) const {
  const std::string_view text = cell(row, column);
  const bool comma = mark_sign(text) == MarkSign::comma_or_thousands;
  const auto as = [&](DecimalMark mark) { return exact(read_quantity(text, mark).value().value); };
  // Beside a whole number such as 980, the mark of 1.020 may well stand between thousands.
  bool is_among_hundreds = false;
  for (std::size_t other = 0; other < rows(); ++other)
    is_among_hundreds =
        is_among_hundreds || (cell(other, column).find_first_of(".,") == std::string_view::npos &&
                              std::abs(try_number(other, column).value_or(0)) >= 100);
  if ((comma && mark_ == DecimalMark::point) || is_among_hundreds)
    throw Question(place(row, column),
                   fmt::format("the mark in {} may stand before decimals or between thousands",
                               in_quotes(text)),
                   {{"it means " + as(DecimalMark::comma), {{"--decimal", "comma"}}},
                    {"it means " + as(DecimalMark::point), {{"--decimal", "point"}}}});
  const bool is_point = mark_ == DecimalMark::point;
  note("{} in the column {} is read as {}, but may mean {}; --decimal {} says so", in_quotes(text),
       in_quotes(header_[column]), as(mark_),
       as(is_point ? DecimalMark::comma : DecimalMark::point), is_point ? "comma" : "point");
}

}  // namespace dronetwin
