#pragma once

#include <optional>

#include "io/csv/cell_number.hpp"
#include "io/csv/dates.hpp"
#include "io/text/options.hpp"

namespace dronetwin {

/// What settles a table that is ambiguous or has holes.
struct TableSettings {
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
  bool columns_by_number = false;  ///< The user calls the columns 1, 2 and so on.
  bool one_of_several = false;     ///< so a column of `where` may be another file's

  /// With only the unit of time of the `index`th file.
  TableSettings of_file(std::size_t index) const;
};

inline constexpr std::string_view kOnlyWithTable = "goes only with a CSV file";

/// The options of every command that reads a table.
struct CsvOptions : OptionTable {
  using OptionTable::OptionTable;

  Given skip_missing = add_switch(
      "skip_missing", "Leaves out values that are empty, NA, NaN, null, unavailable or unknown");
  Given where = add({"where", "COLUMN=VALUE", "Reads only the rows that have this value",
                     Kind::assignment, Use::repeatable});
  Given decimal = add({.name = "decimal",
                       .value = "MARK",
                       .help = "The decimal mark, point or comma, where a file does not show it",
                       .choices = {"point", "comma"}});
  GivenChoice<DateOrder> dates = add_choice<DateOrder>(
      {"dates", "ORDER", "The order of a date, dmy, mdy or ymd, where a file does not show it"},
      "order", kDateOrderNames);
  Given time_unit = add(
      {.name = "time_unit",
       .value = "UNIT[,...]",
       .help = "The unit of numeric times, for all files or for each: ns, us, ms, s, min, h or d",
       .joiner = ','});
  Given keep_totals = add_switch("keep_totals", "Reads a last row such as Total like any other");

  TableSettings settings() const;
};

/// From `COLUMN=VALUE`. A column's name may hold an equals sign.
std::pair<std::string, Field> column_and_value(const Field& assignment, std::string_view form);

}  // namespace dronetwin
