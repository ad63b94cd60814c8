#pragma once

#include "io/csv/table.hpp"

// What the values of a column say about it, whatever its name is. Readers ask these before they
// trust a guess.
namespace dronetwin {

/// Counts the different values of a column, or the different pairs of values of two.
std::size_t distinct_values(const CsvTable& table, std::size_t column,
                            std::optional<std::size_t> with = {});
/// True if there are at least nine such values for ten rows, since real files repeat a few rows.
bool tells_rows_apart(const CsvTable& table, std::size_t column,
                      std::optional<std::size_t> with = {});

bool is_constant(const CsvTable& table, std::size_t column);
bool is_mostly_missing(const CsvTable& table, std::size_t column);
bool have_same_cells(const CsvTable& table, std::size_t one, std::size_t other);
/// True if every cell that is not missing holds a whole number.
bool holds_whole_numbers(const CsvTable& table, std::size_t column);

/// True if it changes by the same amount from row to row, as a count or a regular clock does.
bool steps_evenly(const CsvTable& table, std::size_t column);
/// True for whole numbers that only rise, as those of the rows that a filter has left do.
bool counts_up(const CsvTable& table, std::size_t column);

/// Gives each row the number of its value in a column. The values are numbered as they appear.
std::vector<std::uint32_t> groups_by(const CsvTable& table, std::optional<std::size_t> column);

/// Gives the first row whose cell is not missing, or else the last row.
std::size_t first_with_value(const CsvTable& table, std::size_t column);

/// Gives `osd_fly_time` for `OSD.flyTime [s]`.
std::string name_in_words(std::string_view written);
/// Gives those words with nothing between them.
std::string plain_name(std::string_view written);

}  // namespace dronetwin
