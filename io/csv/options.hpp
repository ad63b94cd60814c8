#pragma once

#include <optional>

#include "io/csv/cell_number.hpp"
#include "io/csv/dates.hpp"
#include "io/text/arguments.hpp"

namespace dronetwin {

/// What settles a table that is ambiguous or has holes. Every command that reads one has these
/// flags.
struct TableOptions {
  struct Filter {
    std::string column;
    std::string value;
  };

  std::optional<DecimalMark> decimal{};
  std::optional<DateOrder> dates{};
  std::vector<double> time_units{};  ///< in seconds: one for all files, or one for each
  std::vector<Filter>
      where{};  ///< a row stays if, in each of their columns, it has one of their values
  bool skip_missing = false;
  bool keep_totals = false;
  bool numbered_columns = false;  ///< there is no header, and the columns are called 1, 2 and so on
  bool one_of_several = false;    ///< so a column of `where` may be another file's

  /// With only the unit of time of the `index`th file.
  TableOptions of_file(std::size_t index) const;
};

inline constexpr auto kTableFlags = std::to_array<const char*>(
    {"--decimal", "--dates", "--time-unit", "--where", "--skip-missing", "--keep-totals"});

TableOptions table_options(const Arguments& arguments);
/// For a command that was given no table: refuses those flags, and `also` some.
void refuse_table_flags(const Arguments& arguments, std::initializer_list<const char*> also);

/// From `COLUMN=VALUE`. A column's name may hold an equals sign.
std::pair<std::string, Field> column_and_value(const Field& assignment, std::string_view form);
/// The value of a flag that names a column.
std::optional<std::string> column_flag(const Arguments& arguments, std::string_view flag);

}  // namespace dronetwin
