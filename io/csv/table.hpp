#pragma once

#include "io/csv/options.hpp"
#include "io/text/decode.hpp"
#include "io/text/file_notes.hpp"

namespace dronetwin {

/// The numbers of a column.
struct NumberColumn {
  std::vector<std::optional<double>> values;  ///< none is missing, unless the options skip those
  std::string unit;                           ///< from its cells, a row of units, or its name
};

/// A table as people and programs save it; docs/tables.md lists how. Every command reads its tables
/// through this. A fault names its line, row and column, and what is assumed goes into the notes.
class CsvTable : public FileNotes {
 public:
  /// The header is the first row with one of `expected`. More than `most_rows` are refused. `notes`
  /// must outlive this.
  CsvTable(Source source, Names expected, std::size_t most_rows, TableSettings options,
           Notes& notes);

  /// Gives the first rows as a table to try guesses on. It skips missing values and takes no notes.
  const CsvTable& sample() const;

  const TableSettings& options() const { return options_; }
  std::size_t rows() const { return rows_.size(); }
  /// From 0, among the file's rows of values, whichever of them were left out.
  std::size_t row_in_file(std::size_t row) const { return rows_[row].number; }
  int line(std::size_t row) const { return rows_[row].line; }
  /// Finds the row that starts on a line.
  std::size_t row_on_line(int line) const;
  const std::vector<std::string_view>& header() const { return header_; }
  /// Gives the comments at the top of the file.
  std::string_view comments() const { return comments_; }
  char separator() const { return separator_; }
  /// Without a header, the columns are called 1, 2 and so on.
  bool has_header() const { return has_header_; }

  /// In the exact case, or else in any, or else without a unit in brackets.
  std::optional<std::size_t> find_column(std::string_view name) const;
  /// If it is missing, the error lists those that exist, and ends in `advice`.
  std::size_t column(std::string_view name, std::string_view advice = "") const;
  /// In brackets after the name, or in a row below it.
  std::string_view unit(std::size_t column) const { return units_[column]; }

  std::string_view cell(std::size_t row, std::size_t column) const {
    return text_of(contents_->cells[rows_[row].first_cell + column]);
  }
  /// Not empty.
  std::string_view text(std::size_t row, std::size_t column) const;
  std::optional<Quantity> quantity(std::size_t row, std::size_t column) const {
    return read_quantity(cell(row, column), mark_);
  }
  /// Gives the text by which an id is compared, so that `1.0` is `1`.
  std::string label(std::size_t row, std::size_t column) const {
    return plain_label(cell(row, column), mark_);
  }
  /// One without a unit.
  std::optional<double> try_number(std::size_t row, std::size_t column) const;
  NumberColumn numbers(std::size_t column) const;

  Place place(std::size_t row, std::size_t column) const;
  /// Returns only if the options skip missing values.
  void allow_missing(std::size_t row, std::size_t column) const;

 private:
  struct RowPlace {
    std::size_t first_cell = 0;
    std::uint32_t number = 0;
    int line = 0;
  };

  /// Half the size of a view, which counts with millions of rows.
  struct CellPlace {
    std::uint32_t start = 0;
    std::uint32_t length = 0;
  };

  /// A sample shares these with its table.
  struct Contents {
    std::string text;                    ///< The cells lie in this.
    std::vector<std::string> own_names;  ///< These are for a header that is no row.
    std::vector<CellPlace> cells;
  };

  std::string_view text_of(CellPlace cell) const {
    return {contents_->text.data() + cell.start, cell.length};
  }
  void read_rows(Names expected, std::size_t most_rows);
  void find_decimal_mark();
  void find_units();
  bool is_row_of_units(std::size_t row) const;
  void drop_totals(Names expected);
  bool adds_up(std::size_t row) const;
  void judge_mark(std::size_t row, std::size_t column) const;
  void add_row(std::span<const std::string_view> row, std::uint32_t number, int line);

  std::shared_ptr<Contents> contents_ = std::make_shared<Contents>();
  TableSettings options_;
  char separator_ = ',';
  std::string_view comments_;
  std::vector<std::string_view> header_;
  std::vector<std::string_view> units_;
  bool has_header_ = true;
  std::vector<RowPlace> rows_;
  DecimalMark mark_ = DecimalMark::point;
  bool mark_is_certain_ = true;
  mutable std::shared_ptr<const CsvTable> sample_;  ///< It is made when it is first needed.
};

}  // namespace dronetwin
