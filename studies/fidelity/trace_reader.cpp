#include "studies/fidelity/trace_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"
#include "studies/units.hpp"

namespace dronetwin {
namespace {

constexpr Bounds kAnyFactor{-1e12, 1e12};

/// The values of a flag such as `--pair`, by the physical table's column.
std::map<std::size_t, Field> by_column(const Given& given, std::string_view form,
                                       const CsvTable& physical) {
  std::map<std::size_t, Field> values;
  for (const Field& assignment : given.all) {
    const auto [name, value] = column_and_value(assignment, form);
    values.insert_or_assign(physical.column(name), value);
  }
  return values;
}

/// Gives `kW` for `power_kW`.
std::string unit_after_name(std::string_view name) {
  const std::size_t mark = name.find_last_of("_ ");
  return mark == std::string_view::npos ? "" : std::string(name.substr(mark + 1));
}

/// Gives a low, the middle and a high value of a column.
std::array<double, 3> spread_of(const Trace& trace, std::size_t i) {
  std::vector<double> values;
  for (const Trace::Snapshot& row : trace.rows) {
    if (!std::isnan(row.values[i])) values.push_back(row.values[i]);
  }
  if (values.empty()) return {};
  const auto tenth = [&](std::size_t n) { return nth_smallest(values, n * values.size() / 10); };
  return {tenth(1), tenth(5), tenth(9)};
}

/// True if a conversion brings the digital values of a column much nearer to the physical ones.
bool brings_nearer(const Conversion& change, const Trace& physical, const Trace& digital,
                   std::size_t i) {
  const std::array<double, 3> wanted = spread_of(physical, i);
  const std::array<double, 3> own = spread_of(digital, i);
  double before = 0;
  double after = 0;
  for (std::size_t n = 0; n < own.size(); ++n) {
    before += std::abs(own[n] - wanted[n]);
    after += std::abs(change(own[n]) - wanted[n]);
  }
  return 2 * after < before;
}

}  // namespace

TraceReader::TraceReader(const FidelityOptions& given, std::span<const CsvTable> tables,
                         std::span<const TraceColumn> columns, Notes& notes)
    : given_(given),
      columns_(columns),
      notes_(notes),
      physical_{tables[0]},
      names_(by_column(given.pair, kPairForm, tables[0])),
      factors_(by_column(given.scale, "COLUMN=FACTOR, such as level=100", tables[0])) {
  for (const TraceColumn& column : columns)
    physical_.compared.push_back(tables[0].column(column.name));
  const std::optional<std::string> time = given.time.text();
  // It is enough that one of the files has the column.
  if (time && (tables[0].find_column(*time) || !tables[1].find_column(*time)))
    physical_.time = tables[0].column(*time);
}

std::size_t TraceReader::column_in(const CsvTable& table, std::size_t i) const {
  constexpr std::size_t kMostOffered = 4;
  const TraceColumn& wanted = columns_[i];
  if (names_.contains(physical_.compared[i]))
    return table.column(names_.at(physical_.compared[i]).text());
  try {
    return table.column(wanted.name);
  } catch (const InputError& error) {
    std::vector<Answer> answers;
    for (std::size_t column = 0; column < table.header().size(); ++column) {
      const std::string_view name = table.header()[column];
      if (answers.size() == kMostOffered || find_name(physical_.table.header(), name) ||
          is_named_like(name, roles::kTimeNames) || names_frames(name) ||
          (!wanted.exact && !table.quantity(first_with_value(table, column), column)))
        continue;
      const std::string other = flag_value_for(table, column);
      answers.push_back({fmt::format("it is called {} there", in_quotes(other)),
                         {{"--pair", wanted.name + "=" + other}}});
    }
    throw Question(
        {},
        error.what() +
            std::string(". --pair COLUMN=NAME gives a column's name in the digital trace"),
        std::move(answers));
  }
}

void TraceReader::convert(const TraceTable& file, std::size_t i, const Trace& physical,
                          Trace& digital) const {
  const std::string& name = columns_[i].name;
  std::string own = digital.units[i];
  std::string wanted = physical.units[i];
  const bool both_have_units = !own.empty() && !wanted.empty();
  if (own.empty()) own = unit_after_name(file.table.header()[file.compared[i]]);
  if (wanted.empty()) wanted = unit_after_name(physical_.table.header()[physical_.compared[i]]);
  std::optional<Conversion> change = conversion(own, wanted);
  const std::string units =
      fmt::format("{} is in {}, and in {} in {}", in_quotes(name), own, wanted, physical.file);
  if (factors_.contains(physical_.compared[i])) {
    change = {factors_.at(physical_.compared[i]).number(kAnyFactor)};
  } else if (change && !both_have_units && !brings_nearer(*change, physical, digital, i)) {
    if (!change->changes_nothing())
      file.table.note(fmt::format(
          "the names suggest that {}, but the values do not, so it is not converted; --scale "
          "{}=FACTOR multiplies the digital numbers",
          units, name));
    return;
  } else if (change) {
    if (!change->changes_nothing())
      file.table.note(fmt::format("{}, so it is converted to {}; --scale {}=1 leaves it as it is",
                                  units, wanted, name));
  } else if (both_have_units && is_known_unit(own) && is_known_unit(wanted)) {
    throw Question({digital.file}, units + ", which measure different things",
                   {{"the numbers can be compared as they are", {{"--scale", name + "=1"}}}});
  } else if (both_have_units && own != wanted) {
    file.table.note(fmt::format(
        "{}. They are taken to mean the same; --scale {}=FACTOR multiplies the digital numbers",
        units, name));
  }
  if (!change) return;
  for (Trace::Snapshot& row : digital.rows)
    row.values[i] = std::clamp((*change)(row.values[i]), kAnyValue.low, kAnyValue.high);
}

std::array<Trace, 2> TraceReader::read(const CsvTable& table) const {
  TraceTable physical = physical_;
  TraceTable digital{table};
  for (std::size_t i = 0; i < columns_.size(); ++i) digital.compared.push_back(column_in(table, i));
  if (const std::optional<std::string> time = given_.time.text())
    digital.time = table.has_header() ? table.find_column(*time) : table.column(*time);
  for (const auto& [column, name] : names_) {
    const bool is_time = physical.time ? column == physical.time
                                       : std::ranges::count(clock_columns(physical), column) > 0;
    if (!is_time) continue;
    physical.time = column;
    digital.time = table.column(name.text());
  }
  const auto clocks = choose_clocks(physical, digital, given_.by.choice() != PairBy::rows, notes_);
  std::array<Trace, 2> traces =
      read_traces({physical, digital}, columns_, clocks, static_cast<bool>(given_.skip_missing));
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    if (!columns_[i].exact) convert(digital, i, traces[0], traces[1]);
  }
  for (const auto& [column, factor] : factors_) {
    const auto found = std::ranges::find(physical.compared, column);
    if (found != physical.compared.end() && !columns_[found - physical.compared.begin()].exact)
      continue;
    if (!clocks[0] || clocks[0]->column != column)
      factor.fail("expected the time, or a column that has a --mad");
    const double stretch = factor.number(positive_up_to(1e30));
    for (Trace::Snapshot& row : traces[1].rows) row.time *= stretch;
    traces[1].time_unit = traces[0].time_unit = traces[0].time_unit.value_or(1);
    traces[1].on_calendar = traces[1].lacks_year = traces[1].rescaled = false;
  }
  return traces;
}

}  // namespace dronetwin
