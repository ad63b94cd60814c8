#pragma once

#include <memory>
#include <optional>

#include "io/text/decode.hpp"
#include "io/text/field.hpp"

namespace dronetwin {

inline constexpr std::size_t kLargestCsv = 1024 * kMebibyte;

/// A table as people save it: with any usual separator, decimal commas, quotes, padding, blank
/// rows, a `sep=` line, and a title above the header. A fault names its line, row and column.
class CsvTable {
 public:
  /// The header is the first row with one of `expected`. More than `most_rows` are refused.
  CsvTable(Source source, Names expected, std::size_t most_rows);

  const std::string& name() const { return source_->name; }
  std::size_t rows() const { return lines_.size(); }
  const std::vector<std::string_view>& header() const { return header_; }
  /// In any letter case, and with or without a unit in brackets.
  std::optional<std::size_t> find_column(std::string_view name) const;
  /// If it is missing, the error lists those that exist.
  std::size_t column(std::string_view name) const;

  /// Not empty.
  std::string_view text(std::size_t row, std::size_t column) const;
  double number(std::size_t row, std::size_t column) const;
  std::optional<double> try_number(std::size_t row, std::size_t column) const;
  std::vector<double> numbers(std::size_t column) const;
  Place place(std::size_t row, std::size_t column) const;

 private:
  std::string_view cell(std::size_t row, std::size_t column) const {
    return cells_[row * header_.size() + column];
  }
  void find_decimal_mark(char separator);

  std::shared_ptr<Source> source_;  ///< the cells lie in its text
  std::vector<std::string_view> header_;
  std::vector<std::string_view> cells_;
  std::vector<int> lines_;
  bool decimal_commas_ = false;
};

}  // namespace dronetwin
