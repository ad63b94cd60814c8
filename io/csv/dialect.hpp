#pragma once

#include <string>

#include "io/text/strings.hpp"

namespace dronetwin {

/// How a file lays out its table.
struct Dialect {
  enum class Header { row, comment, none };

  char separator = ',';        ///< A space stands for any run of them.
  std::size_t start = 0;       ///< This lies past a `sep=` line and the comments at the top.
  char comment_mark = 0;       ///< Those comments start with this.
  std::size_t rows_above = 0;  ///< So many rows lie above the header, or else above the values.
  Header header = Header::row;
  std::vector<std::string> names{};  ///< The columns have these, where no row names them.
  bool has_row_names = false;        ///< R writes them into a first column that the header lacks.
};

/// Finds the separator and the header. A header does not look like the values below it, and the
/// first with one of `expected` wins. Without one, the columns are called 1, 2 and so on. If the
/// user calls them that, as `by_number` says, no comment is taken for the header.
Dialect find_dialect(std::string_view text, Names expected, bool by_number = false);

/// Gives `level` for `level (cm)`, and `x` for `x/m`.
std::string_view without_unit(std::string_view name);

/// True in any letter case, with or without a unit, and with or without a comment's mark.
bool names_column(std::string_view cell, std::string_view name);

}  // namespace dronetwin
