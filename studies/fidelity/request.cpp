#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/scene/read.hpp"
#include "io/text/series.hpp"
#include "studies/fidelity/options.hpp"
#include "studies/fidelity/pairing.hpp"
#include "studies/fidelity/study.hpp"
#include "studies/fidelity/trace_reader.hpp"

namespace dronetwin {
namespace {

void read_low_range(const Field& assignment, const CsvTable& table, TracePair& traces) {
  const auto [name, range] = column_and_value(assignment, "COLUMN=LOW:HIGH");
  const std::vector<std::string_view> ends = split(range.text(), ':');
  if (ends.size() != 2) range.expected("LOW:HIGH, such as -0.1:0.1");
  const auto column =
      std::ranges::find(traces.columns, table.column(name),
                        [&](const TraceColumn& named) { return table.column(named.name); });
  if (column == traces.columns.end() || column->exact)
    assignment.expected("a column that has a --mad");
  const double low = Field(ends[0], range.place()).number(kAnyValue);
  column->low_complexity = {low, Field(ends[1], range.place()).number({low, kAnyValue.high})};
}

/// The columns to compare, as yet without values, and the costs.
TracePair read_scoring(const FidelityOptions& given, FidelityRequest& request) {
  std::vector<std::vector<double>>& mads = request.mads;
  TracePair traces;
  traces.low_weight = given.low_weight.value();
  traces.gap_open = given.gap_open.value();
  traces.gap_extend = given.gap_extend.value();
  for (const Field& assignment : given.mad.all) {
    const auto [name, values] = column_and_value(assignment, "COLUMN=X, such as temperature=0.5");
    traces.columns.push_back({name});
    mads.push_back(read_series(comma_separated(values), {1e-150, kAnyValue.high}));
    if (mads.back().size() == 1) continue;
    const std::size_t others = mads[request.ranged_column].size();
    if (others > 1 && others != mads.back().size())
      values.expected(fmt::format("one value, or {} like the other range", others));
    if (others == 1) request.ranged_column = mads.size() - 1;
  }
  for (const Field& name : given.exact.all)
    mads.push_back(
        {traces.columns.emplace_back(TraceColumn{.name = as_utf8(name.text()), .exact = true})
             .mad});
  return traces;
}

/// The physical trace first. A run's folder is compared by its utility, unless a column is named.
std::vector<Field> trace_files(const FidelityOptions& given, TracePair& traces,
                               FidelityRequest& request) {
  std::vector<Field> files = given.traces.all;
  if (files.size() == 1 && std::filesystem::is_directory(files[0].text())) {
    const std::filesystem::path folder = files[0].text();
    const auto inside = [&](const char* name) { return Field((folder / name).string(), {}); };
    if (!std::filesystem::exists(folder / "physical.csv"))
      throw InputError({folder.string()},
                       "found a folder without physical.csv; expected one that run --out wrote");
    files = {inside("physical.csv"), inside("digital.csv")};
    if (traces.columns.empty()) {
      traces.columns.push_back({"utility"});
      request.mads.push_back({utility_mad(
          read_scenario(request.origin.read(inside("config.yaml"))).scene.most_objects())});
    }
  }
  if (files.size() == 1) request.origin.read(files[0]);  // says so if it does not exist
  if (files.size() < 2)
    throw InputError(
        "expected a physical CSV file and at least one digital one, or the folder of a run");
  return files;
}

/// Gives what `--logged` says of the physical file, and of the one at `index`.
std::array<Logged, 2> logged_kinds(const Given& given, std::size_t index) {
  if (!given) return {};
  const std::vector<std::string_view> words = split(given->text(), ',');
  const auto kind = [&](std::size_t file) {
    return static_cast<Logged>(Field(words[std::min(file, words.size() - 1)], given->place())
                                   .choice("kind", kLoggedNames));
  };
  return {kind(0), kind(index)};
}

}  // namespace

FidelityRequest fidelity_request(const Arguments& arguments) {
  const FidelityOptions given(arguments);
  FidelityRequest request{.origin = {arguments}};
  TracePair traces = read_scoring(given, request);
  const std::vector<Field> files = trace_files(given, traces, request);

  std::vector<CsvTable> tables;
  std::vector<std::string_view> names;
  names.reserve(traces.columns.size());
  for (const TraceColumn& column : traces.columns) names.emplace_back(column.name);
  TableSettings options = given.csv.settings();
  options.skip_missing = true;
  std::vector<std::string> other_names;
  other_names.reserve(given.pair.all.size());
  for (const Field& assignment : given.pair.all)
    other_names.push_back(column_and_value(assignment, kPairForm).second.text());
  std::vector<std::string_view> expected = names;
  expected.insert(expected.end(), other_names.begin(), other_names.end());
  tables.reserve(files.size());
  for (const Field& file : files)
    tables.emplace_back(request.origin.read(file), expected, kMostTraceRows,
                        options.of_file(tables.size()), request.origin.notes);
  for (const TableSettings::Filter& filter : options.where) {
    if (std::ranges::none_of(tables, [&](const CsvTable& table) {
          return table.find_column(filter.column).has_value();
        }))
      tables[0].column(filter.column, "--where names it");
  }
  if (names.empty())
    throw InputError("expected --mad COLUMN=X or --exact COLUMN. The columns are: " +
                     shortened(joined(tables[0].header()), 400));
  for (std::size_t i = 0; i < names.size(); ++i) {
    const auto same = [&](std::string_view other) {
      return tables[0].column(other) == tables[0].column(names[i]);
    };
    if (std::ranges::any_of(Names(names).first(i), same))
      throw InputError(
          fmt::format("the column {} is named twice; expected each once", in_quotes(names[i])));
  }
  for (const Field& assignment : given.low.all) read_low_range(assignment, tables[0], traces);

  // Two readings of the files are weighed at the middle of a range of MADs.
  for (std::size_t i = 0; i < names.size(); ++i)
    traces.columns[i].mad = request.mads[i][request.mads[i].size() / 2];

  const auto by = given.by.choice().value_or(PairBy::automatic);
  Notes& notes = request.origin.notes;
  const TraceReader reader(given, tables, traces.columns, notes);
  for (std::size_t i = 1; i < tables.size(); ++i)
    request.pairs.push_back(
        pair_up(reader.read(tables[i]), traces, {by, logged_kinds(given.logged, i)}, notes));
  // Each pair says again what it did to the physical trace.
  std::set<std::string> said;
  std::erase_if(notes, [&](const std::string& note) { return !said.insert(note).second; });
  for (std::size_t i = 0; i < request.pairs.size(); ++i) {
    TimedTraces& timed = request.pairs[i];
    const bool is_shared = std::ranges::count(request.pairs, timed.name, &TimedTraces::name) > 1;
    timed.label = is_shared ? as_utf8(tables[i + 1].name()) : timed.name;
  }
  return request;
}

}  // namespace dronetwin
