#include "studies/fidelity/trace_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "io/csv/chooser.hpp"
#include "io/csv/evidence.hpp"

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

/// Gives the words for a missing value that are a state in this column. `none` always is, and
/// `unknown` is if both files have it.
std::string state_words(const std::array<TraceTable, 2>& files, std::size_t i, bool skip_missing) {
  std::string words = "none";
  for (const char* word : {"unknown", "undefined", "missing", "-"}) {
    const auto has_word = [&](const TraceTable& file) {
      for (std::size_t row = 0; row < file.table.rows(); ++row) {
        if (same_name(file.table.cell(row, file.compared[i]), word)) return true;
      }
      return false;
    };
    if (!skip_missing && std::ranges::all_of(files, has_word)) (words += ' ') += word;
  }
  return words;
}

/// 1.0 is 1, and letter case does not matter, so TRUE is true.
void add_exact_column(const CsvTable& table, std::size_t column, std::string_view states,
                      std::map<std::string, double>& codes, Trace& trace) {
  trace.units.emplace_back();
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view text = table.cell(row, column);
    const std::optional<double> number = small_number(table, row, column);
    std::string value = number ? exact(*number + 0.0) : lowered(text);
    if (value == "true" || value == "false") value = value == "true" ? "1" : "0";
    Trace::Snapshot& snapshot = trace.rows[row];
    const bool lacks_value = is_missing(text) && !is_among(text, states);
    snapshot.missing = snapshot.missing || lacks_value;
    snapshot.texts.resize(snapshot.values.size());
    snapshot.texts.emplace_back(text);
    snapshot.values.push_back(lacks_value ? NAN : codes.emplace(value, codes.size()).first->second);
  }
}

void add_numeric_column(const CsvTable& table, std::size_t column, Trace& trace) {
  const NumberColumn numbers = table.numbers(column);
  trace.units.push_back(numbers.unit);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    trace.rows[row].values.push_back(numbers.values[row].value_or(NAN));
    trace.rows[row].missing = trace.rows[row].missing || !numbers.values[row];
  }
}

/// Finds a column whose values take turns, and that is an id or tells rows of one time apart.
std::optional<std::size_t> series_column(const TraceTable& file, std::size_t time, bool rises) {
  constexpr std::size_t kMostTried = 50;
  const CsvTable& sample = file.table.sample();
  const bool times_repeat = !rises && !tells_rows_apart(sample, time);
  ColumnChooser chooser(sample);
  chooser.reserve(time);
  for (const std::size_t column : file.compared) chooser.reserve(column);
  const auto judge = [&](std::size_t column) -> ColumnFit {
    const bool is_id = is_named_like(sample.header()[column], roles::kSeries.names);
    if (!is_id && (!times_repeat || column >= kMostTried)) return {};
    const std::vector<std::uint32_t> groups = groups_by(sample, column);
    const std::size_t count = std::ranges::max(groups) + 1;
    if (count < 2 || 2 * count > sample.rows()) return {};
    if (times_repeat)
      return {tells_rows_apart(sample, time, column) ? 1.0 / static_cast<double>(count) : 0,
              ColumnFit::Strength::sure};
    std::size_t turns = 0;
    for (std::size_t row = 1; row < groups.size(); ++row)
      turns += groups[row] != groups[row - 1] ? 1 : 0;
    const bool take_turns = turns > 2 * count && 10 * turns > groups.size();
    return {take_turns ? 1.0 : 0};
  };
  const std::vector<ColumnChooser::Candidate> found = chooser.candidates(roles::kSeries, judge);
  return found.empty() ? std::nullopt : std::optional(found.front().column);
}

std::vector<Answer> series_in(const TraceTable& file, std::size_t time, bool rises) {
  constexpr std::size_t kMostOffered = 4;
  std::vector<Answer> answers;
  const std::optional<std::size_t> column = series_column(file, time, rises);
  if (!column) return answers;
  const CsvTable& sample = file.table.sample();
  const std::string name = flag_value_for(sample, *column);
  const std::vector<std::uint32_t> groups = groups_by(sample, column);
  for (std::size_t row = 0; row < groups.size() && answers.size() < kMostOffered; ++row) {
    if (groups[row] != answers.size()) continue;
    const std::string_view value = sample.cell(row, *column);
    answers.push_back({fmt::format("the series with {} {} is meant", name, in_quotes(value)),
                       {{"--where", fmt::format("{}={}", name, value)}}});
  }
  return answers;
}

void add_times(const TraceTable& file, std::size_t column, const TimeColumn& times, Trace& trace) {
  const std::size_t first = first_with_value(file.table, column);
  Instant last = times.values[first].value_or(0);
  for (std::size_t row = 0; row < trace.rows.size(); ++row) {
    trace.rows[row].time = last = times.values[row].value_or(last);
    trace.rows[row].lacks_time = !times.values[row];
  }
  if (!times.values[first] || (trace.rows.size() > 1 && trace.start() == trace.end())) {
    trace.why_untimed = "its times are all the same";
    return;
  }
  trace.time_name = flag_value_for(file.table, column);
  trace.on_calendar = times.on_calendar;
  trace.lacks_year = times.form.lacks_year;
  trace.time_unit = times.unit;
  trace.rescaled = times.rescaled;
  const bool is_packed =
      times.rescaled && times.written_unit == 1 && file.table.try_number(first, column);
  if (times.form.spreadsheet_days)
    trace.written_unit = kSecondsInADay;
  else if (times.unit && !is_packed)
    trace.written_unit = times.on_calendar ? times.written_unit : *times.unit;
  const bool rises = std::ranges::adjacent_find(trace.rows, std::greater_equal{},
                                                &Trace::Snapshot::time) == trace.rows.end();
  trace.series = series_in(file, column, rises);
}

/// Gives the rows with their times, as yet without values.
Trace empty_trace(const TraceTable& file, const std::optional<TraceClock>& clock) {
  const CsvTable& table = file.table;
  Trace trace{
      .file = table.name(),
      .rows = std::vector<Trace::Snapshot>(table.rows()),
      .why_untimed = clock ? clock->why_unusable : "found no column of times; --time names it"};
  for (std::size_t row = 0; row < table.rows(); ++row) {
    trace.rows[row].row = table.row_in_file(row);
    trace.rows[row].label =
        clock ? time_label(table, row, clock->column) : std::to_string(table.row_in_file(row) + 1);
  }
  if (clock && clock->times) add_times(file, clock->column, *clock->times, trace);
  return trace;
}

}  // namespace

bool Trace::agree(const Snapshot& one, const Snapshot& other) const {
  for (std::size_t i = 0; i < mads.size(); ++i) {
    if (std::abs(one.values[i] - other.values[i]) >= mads[i]) return false;
  }
  return true;
}

std::array<Trace, 2> read_traces(const std::array<TraceTable, 2>& files,
                                 std::span<const TraceColumn> columns,
                                 const std::array<std::optional<TraceClock>, 2>& clocks,
                                 bool skip_missing) {
  std::array traces{empty_trace(files[0], clocks[0]), empty_trace(files[1], clocks[1])};
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const std::string states = columns[i].exact ? state_words(files, i, skip_missing) : "";
    std::map<std::string, double> codes;
    for (const std::size_t side : {0, 1}) {
      const TraceTable& file = files[side];
      traces[side].exact.push_back(columns[i].exact);
      traces[side].mads.push_back(columns[i].mad);
      columns[i].exact ? add_exact_column(file.table, file.compared[i], states, codes, traces[side])
                       : add_numeric_column(file.table, file.compared[i], traces[side]);
    }
  }
  return traces;
}

}  // namespace dronetwin
