#include "studies/audit/decisions_file.hpp"

#include <fmt/format.h>

#include "studies/audit/replications.hpp"

namespace dronetwin {

std::vector<Decision> read_decisions(Source source, const DecisionColumns& columns,
                                     const TableSettings& options, Notes& notes) {
  const CsvTable table(std::move(source), std::array<std::string_view, 1>{columns.observed},
                       kMostDecisions, options, notes);
  const std::size_t place = observed_column(table, columns);
  const NumberColumn observed = table.numbers(place);
  const std::vector<NumberColumn> replications =
      read_replications(table, place, observed.unit, columns);

  std::vector<Decision> decisions;
  std::vector<double> simulated;
  std::size_t fewer = 0;
  for (std::size_t row = 0; row < table.rows(); ++row) {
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
  if (decisions.size() < table.rows())
    table.note(fmt::format(
        "{} without an observed value or without any replication left out, by --skip-missing",
        counted(table.rows() - decisions.size(), "row")));
  if (fewer > 0)
    table.note(fmt::format("{} ranked among fewer replications, by --skip-missing",
                           counted(fewer, "row")));
  return decisions;
}

}  // namespace dronetwin
