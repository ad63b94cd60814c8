#pragma once

#include <string>

#include "io/text/strings.hpp"

namespace dronetwin {

/// How a file lays out its table.
struct Dialect {
  char separator = ',';   ///< a space stands for any run of them
  std::size_t start = 0;  ///< past a `sep=` line
  std::size_t rows_above_header = 0;
  bool has_row_names = false;  ///< as R writes them: in a first column that the header lacks
};

/// The header is the first row with one of `expected`, or else the first as wide as the table.
Dialect find_dialect(const std::string& text, Names expected);

/// `level` of `level (cm)`.
std::string_view without_unit(std::string_view name);

/// In any letter case, and with or without a unit in brackets.
bool names_column(std::string_view cell, std::string_view name);

}  // namespace dronetwin
