#include "studies/audit/decisions_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"
#include "studies/audit/replications.hpp"

namespace dronetwin {
namespace {

/// A table that has a row for each replication of each decision.
struct LongTable {
  std::size_t member = 0;                      ///< This column names the replication.
  std::vector<std::vector<std::size_t>> rows;  ///< Each replication has one for each decision.
};

/// Finds a column each of whose values goes through the same observations in the same order.
std::optional<LongTable> as_long_table(const CsvTable& table, std::size_t observed,
                                       const DecisionColumns& columns) {
  constexpr std::size_t kMostTried = 20;
  const std::size_t values = distinct_values(table, observed);
  if (values < 2 || 2 * values > table.rows()) return std::nullopt;
  const auto observation = [&](std::size_t row) { return table.cell(row, observed); };
  for (std::size_t column = 0; column < std::min(table.header().size(), kMostTried); ++column) {
    const auto is_this = [&](const std::string& name) { return table.column(name) == column; };
    if (std::ranges::any_of(columns.kept, is_this)) continue;
    const std::vector<std::uint32_t> groups = groups_by(table, column);
    LongTable found{column, std::vector<std::vector<std::size_t>>(std::ranges::max(groups) + 1)};
    for (std::size_t row = 0; row < groups.size(); ++row) found.rows[groups[row]].push_back(row);
    const auto repeats_first = [&](const std::vector<std::size_t>& rows) {
      return std::ranges::equal(rows, found.rows[0], {}, observation, observation);
    };
    // A few short runs of few values may be alike by chance.
    if (found.rows.size() > 1 && found.rows[0].size() >= (values > 3 ? 5 : 20) &&
        std::ranges::all_of(found.rows, repeats_first))
      return found;
  }
  return std::nullopt;
}

/// Gives the values of a column in these rows.
NumberColumn in_rows(const NumberColumn& column, std::span<const std::size_t> rows) {
  NumberColumn part;
  part.unit = column.unit;
  for (const std::size_t row : rows) part.values.push_back(column.values[row]);
  return part;
}

}  // namespace

std::vector<Decision> read_decisions(Source source, const DecisionColumns& columns,
                                     const TableSettings& options, Notes& notes) {
  const CsvTable table(std::move(source), std::array<std::string_view, 1>{columns.observed},
                       kMostDecisions, options, notes);
  const std::size_t place = observed_column(table, columns);
  NumberColumn observed = table.numbers(place);
  const std::optional<LongTable> long_table = as_long_table(table, place, columns);
  DecisionColumns used = columns;
  if (long_table) used.ignored.push_back(flag_value_for(table, long_table->member));
  std::vector<NumberColumn> replications = read_replications(table, place, observed.unit, used);
  if (long_table) {
    table.note(fmt::format(
        "each of the {} values of the column {} has the same observations, so its rows are taken "
        "for replications of the same decisions; --keep makes that column a replication",
        long_table->rows.size(), in_quotes(used.ignored.back())));
    std::vector<NumberColumn> members;
    for (const NumberColumn& column : replications) {
      for (const auto& rows : long_table->rows) members.push_back(in_rows(column, rows));
    }
    replications = std::move(members);
    observed = in_rows(observed, long_table->rows[0]);
  }

  const std::size_t rows = observed.values.size();
  std::vector<Decision> decisions;
  std::vector<double> simulated;
  std::size_t fewer = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    simulated.clear();
    for (const NumberColumn& column : replications) {
      if (column.values[row]) simulated.push_back(*column.values[row]);
    }
    if (!observed.values[row] || simulated.empty()) continue;
    fewer += simulated.size() < replications.size() ? 1 : 0;
    decisions.push_back(place_among(*observed.values[row], simulated));
  }
  if (decisions.empty())
    throw InputError({table.name()}, "found no row with both an observed value and a replication");
  if (decisions.size() < rows)
    table.note(fmt::format(
        "{} without an observed value or without any replication left out, by --skip-missing",
        counted(rows - decisions.size(), "row")));
  if (fewer > 0)
    table.note(fmt::format("{} ranked among fewer replications, by --skip-missing",
                           counted(fewer, "row")));
  return decisions;
}

}  // namespace dronetwin
