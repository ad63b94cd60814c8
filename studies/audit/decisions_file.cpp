#include "studies/audit/decisions_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "io/csv/dialect.hpp"
#include "io/csv/evidence.hpp"

namespace dronetwin {
namespace {

bool seems_a_unit(const std::string& unit) {
  return !unit.empty() && unit.size() <= 6 &&
         unit.find_first_of("0123456789 ") == std::string::npos;
}

/// What a column is by its name, if that says it is no replication.
std::string_view role_by_name(std::string_view written) {
  const std::string name = lowered(without_unit(written));
  const std::string_view last_word = std::string_view(name).substr(name.find_last_of("_ .") + 1);
  if (name.starts_with("unnamed:") || name.starts_with("...") || name == "level_0" ||
      is_among(last_word, "index idx id row rowid no nr # decision step"))
    return "an index";
  if (is_among(last_word, "time timestamp datetime date day week month year hour period"))
    return "the time";
  if (is_among(last_word,
               "mean average avg median sd std stdev var variance min max sum total count"))
    return "a summary of the others";
  return "";
}

/// Likewise by its values.
std::string_view role_by_values(const CsvTable& table, std::size_t column, std::size_t observed) {
  const std::string_view first = table.cell(0, column);
  const auto is_large = [&](std::size_t which) {
    return table.try_number(0, which).value_or(0) > kEarliestUnixTime;
  };
  if (!table.quantity(0, column) && reads_as_date(first)) return "the time";
  if (is_large(column) && table.try_number(0, observed).value_or(0) < 1e6) return "the time";
  const auto is_index = [&](std::size_t which) {
    // A few rows may look like that by chance.
    return (table.rows() >= 5 && steps_evenly(table, which)) ||
           (table.rows() >= 10 && counts_up(table, which));
  };
  if (is_index(column) && !is_index(observed)) return "an index";
  return table.rows() >= 20 && is_constant(table, column) && !is_constant(table, observed)
             ? "a label"
             : "";
}

std::vector<std::size_t> replication_columns(const CsvTable& table, std::size_t observed,
                                             const DecisionColumns& columns) {
  const std::size_t width = table.header().size();
  std::vector<bool> ignored(width);
  std::vector<bool> kept(width);
  for (const std::string& name : columns.ignored) ignored[table.column(name)] = true;
  for (const std::string& name : columns.kept) kept[table.column(name)] = true;
  // What most columns do, the simulation does.
  std::vector<std::string_view> by_values(width);
  for (std::size_t column = 0; column < width; ++column)
    by_values[column] = role_by_values(table, column, observed);
  std::vector<std::string_view> by_name(width);
  std::ranges::transform(table.header(), by_name.begin(), role_by_name);
  for (std::vector<std::string_view>* roles : {&by_values, &by_name}) {
    for (const std::string_view role : std::set(roles->begin(), roles->end())) {
      if (2 * static_cast<std::size_t>(std::ranges::count(*roles, role)) >= width && width > 2 &&
          std::ranges::count(*roles, "") <= 1)
        std::ranges::replace(*roles, role, std::string_view());
    }
  }

  std::vector<std::size_t> chosen;
  for (std::size_t column = 0; column < width; ++column) {
    const std::string_view name = table.header()[column];
    if (column == observed || ignored[column]) continue;
    if (name.empty()) {
      if (!table.cell(0, column).empty())
        table.note(fmt::format("column {} has no name, so it is taken for an index and left out",
                               column + 1));
      continue;
    }
    const std::string_view role = by_name[column].empty() ? by_values[column] : by_name[column];
    if (!role.empty() && !kept[column]) {
      table.note(
          fmt::format("the column {} is taken for {} and left out; --keep makes it a replication",
                      in_quotes(name), role));
      continue;
    }
    const auto is_text = [&](std::size_t row) {
      return !table.quantity(row, column) && !is_missing(table.cell(row, column));
    };
    if (is_text(0) && is_text(table.rows() - 1))
      Field(table.cell(0, column), table.place(0, column))
          .expected("a number. If this column is no replication, leave it out with --ignore");
    chosen.push_back(column);
  }
  if (chosen.empty())
    throw InputError(
        {table.name()},
        fmt::format("found only the column {}; expected the replications in further columns",
                    in_quotes(table.header()[observed])));
  return chosen;
}

/// Replications are alike, so one that is the highest or the lowest in nearly every row is
/// something else.
void note_strays(const CsvTable& table, std::span<const std::size_t> columns,
                 std::span<const NumberColumn> replications) {
  constexpr std::size_t kFewestRows = 20;
  if (table.rows() < kFewestRows || replications.size() < 3) return;
  for (const double sign : {1.0, -1.0}) {
    std::vector<std::size_t> rows_in_front(replications.size());
    for (std::size_t row = 0; row < table.rows(); ++row) {
      const auto value = [&](const NumberColumn& column) {
        return column.values[row] ? sign * *column.values[row] : -INFINITY;
      };
      const auto first = std::ranges::max_element(replications, {}, value);
      if (std::ranges::count(replications, value(*first), value) == 1)
        ++rows_in_front[first - replications.begin()];
    }
    const auto most = std::ranges::max_element(rows_in_front);
    if (10 * *most >= 9 * table.rows())
      table.note(
          fmt::format("the column {} is the {} in nearly every row, as a replication would not be. "
                      "It counts as one, unless --ignore leaves it out",
                      in_quotes(table.header()[columns[most - rows_in_front.begin()]]),
                      sign > 0 ? "highest" : "lowest"));
  }
}

}  // namespace

std::vector<Decision> read_decisions(Source source, const DecisionColumns& columns,
                                     const TableSettings& options, Notes& notes) {
  const CsvTable table(std::move(source), std::array<std::string_view, 1>{columns.observed},
                       kMostDecisions, options, notes);
  const std::size_t observed_column =
      table.column(columns.observed, "--observed names the column of what was observed");
  const NumberColumn observed = table.numbers(observed_column);
  std::vector<NumberColumn> replications;
  const std::vector<std::size_t> chosen = replication_columns(table, observed_column, columns);
  for (const std::size_t column : chosen) {
    const NumberColumn& read = replications.emplace_back(table.numbers(column));
    if (seems_a_unit(read.unit) && seems_a_unit(observed.unit) && read.unit != observed.unit)
      table.note(
          fmt::format("what was observed is in {}, and a replication in {}; they are ranked as "
                      "they are, unless --ignore leaves it out",
                      observed.unit, read.unit));
  }
  note_strays(table, chosen, replications);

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
