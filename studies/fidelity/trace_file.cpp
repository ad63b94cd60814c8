#include "studies/fidelity/trace_file.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

std::optional<double> small_number(const CsvTable& table, std::size_t row, std::size_t column) {
  const std::optional<double> number = table.try_number(row, column);
  return number && std::abs(*number) <= kLargestWhole ? number : std::nullopt;
}

std::string time_label(const CsvTable& table, std::size_t row, std::size_t column) {
  const std::optional<double> number = small_number(table, row, column);
  return number ? exact(*number) : std::string(table.cell(row, column));
}

/// 1.0 is 1, and letter case does not matter, so TRUE is true. `unknown` is a value like any other,
/// unless missing ones are skipped.
void add_exact_column(const CsvTable& table, std::size_t column,
                      std::map<std::string, double>& codes, Trace& trace) {
  trace.units.emplace_back();
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view text = table.cell(row, column);
    if (text.empty()) table.allow_missing(row, column);
    const std::optional<double> number = small_number(table, row, column);
    std::string value = number ? exact(*number + 0.0) : lowered(text);
    if (value == "true" || value == "false") value = value == "true" ? "1" : "0";
    Trace::Snapshot& snapshot = trace.rows[row];
    snapshot.missing =
        snapshot.missing || (table.options().skip_missing && is_missing(text) && value != "none");
    snapshot.texts.resize(snapshot.values.size());
    snapshot.texts.emplace_back(text);
    snapshot.values.push_back(codes.emplace(value, codes.size()).first->second);
  }
}

void add_numeric_column(const CsvTable& table, std::size_t column, Trace& trace) {
  const NumberColumn numbers = table.numbers(column);
  trace.units.push_back(numbers.unit);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    trace.rows[row].values.push_back(numbers.values[row].value_or(0));
    trace.rows[row].missing = trace.rows[row].missing || !numbers.values[row];
  }
}

void add_times(const CsvTable& table, std::size_t column, Trace& trace) {
  TimeColumn times;
  try {
    times = read_times(table, column);
  } catch (const InputError& error) {
    trace.why_untimed = error.what();
    return table.note(std::string("its times are not used, so rows are compared in their order. ") +
                      error.what());
  }
  const auto first = std::ranges::find_if(
      times.values, [](const std::optional<Instant>& time) { return time.has_value(); });
  Instant last = first == times.values.end() ? 0 : **first;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    // One without a time stays in its place until it is left out.
    trace.rows[row].time = last = times.values[row].value_or(last);
    trace.rows[row].missing = trace.rows[row].missing || !times.values[row];
  }
  trace.time_name = table.header()[column];
  trace.on_calendar = times.on_calendar;
  trace.lacks_year = times.form.lacks_year;
  trace.time_unit = times.unit;
  trace.rescaled = times.rescaled;
}

}  // namespace

Trace read_trace(const CsvTable& table, std::span<const TraceColumn> columns,
                 std::span<const std::size_t> places, std::optional<std::size_t> time,
                 ExactCodes& codes) {
  Trace trace{.file = table.name(),
              .rows = std::vector<Trace::Snapshot>(table.rows()),
              .why_untimed = "found no column of times; --time names it"};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    trace.rows[row].row = table.row_in_file(row);
    trace.rows[row].label =
        time ? time_label(table, row, *time) : std::to_string(table.row_in_file(row) + 1);
  }
  codes.resize(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    trace.exact.push_back(columns[i].exact);
    columns[i].exact ? add_exact_column(table, places[i], codes[i], trace)
                     : add_numeric_column(table, places[i], trace);
  }
  if (time) add_times(table, *time, trace);
  return trace;
}

}  // namespace dronetwin
