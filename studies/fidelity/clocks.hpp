#pragma once

#include <array>

#include "io/csv/times.hpp"
#include "io/text/question.hpp"

// Which column of each file holds the times by which two traces are paired.
namespace dronetwin {

/// A table, and the columns of it that are compared.
struct TraceTable {
  const CsvTable& table;
  std::vector<std::size_t> compared{};
  std::optional<std::size_t> time{};  ///< A flag names this column.
};

struct TraceClock {
  std::size_t column = 0;
  std::optional<TimeColumn> times{};  ///< Without these, its cells only label the rows.
  std::string why_unusable{};
};

/// Lists the columns that may be its clock, with the best first.
std::vector<std::size_t> clock_columns(const TraceTable& file);

/// This answer is open to every question about times.
Answer by_rows_answer();

/// Gives the clock of the physical and of the digital table, each read in the light of the other.
/// If the traces are to be `paired` by them, it asks about clocks that cannot be read or are in
/// doubt. `notes` are those of the tables.
std::array<std::optional<TraceClock>, 2> choose_clocks(const TraceTable& physical,
                                                       const TraceTable& digital, bool paired,
                                                       Notes& notes);

}  // namespace dronetwin
