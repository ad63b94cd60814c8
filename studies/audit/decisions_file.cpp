#include "studies/audit/decisions_file.hpp"

#include <algorithm>

#include "io/text/csv.hpp"

namespace dronetwin {

std::vector<Decision> read_decisions(Source source, std::span<const std::string> ignored) {
  const CsvTable table(std::move(source), std::array<std::string_view, 1>{"observed"},
                       kMostDecisions);
  const std::size_t observed = table.column("observed");
  std::vector<bool> is_replication;
  for (const std::string_view name : table.header()) is_replication.push_back(!name.empty());
  is_replication[observed] = false;
  for (const std::string& name : ignored) is_replication[table.column(name)] = false;
  if (std::ranges::count(is_replication, true) == 0)
    throw InputError(
        {table.name()},
        "found only the column \"observed\"; expected the replications in further columns");
  for (std::size_t column = 0; column < is_replication.size(); ++column) {
    const auto is_number = [&](std::size_t row) {
      return table.try_number(row, column).has_value();
    };
    if (!is_replication[column] || is_number(0) || is_number(table.rows() - 1)) continue;
    throw InputError(
        table.place(0, column),
        "found " + in_quotes(table.text(0, column)) +
            "; expected a number. If this column is no replication, leave it out with --ignore");
  }
  std::vector<Decision> decisions;
  std::vector<double> simulated;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    simulated.clear();
    for (std::size_t column = 0; column < is_replication.size(); ++column) {
      if (is_replication[column]) simulated.push_back(table.number(row, column));
    }
    decisions.push_back(place_among(table.number(row, observed), simulated));
  }
  return decisions;
}

}  // namespace dronetwin
