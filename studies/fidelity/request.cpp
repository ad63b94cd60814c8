#include <fmt/core.h>

#include <algorithm>

#include "io/scene/read.hpp"
#include "io/text/series.hpp"
#include "studies/fidelity/study.hpp"

namespace dronetwin {
namespace {

constexpr Bounds kAnyValue{-1e150, 1e150};

/// A column's name may hold an equals sign.
std::pair<std::string, Field> column_and_value(const Field& assignment, std::string_view form) {
  const std::string text = as_utf8(assignment.text());
  const std::size_t equals = text.rfind('=');
  if (equals == std::string::npos || equals == 0) assignment.expected(form);
  return {text.substr(0, equals), Field(text.substr(equals + 1), assignment.place())};
}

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
TracePair read_scoring(const Arguments& arguments, FidelityRequest& request) {
  std::vector<std::vector<double>>& mads = request.mads;
  TracePair traces;
  traces.low_weight = arguments.number("--low-weight", {0, 1}, traces.low_weight);
  traces.gap_open = arguments.number("--gap-open", {0, 1e9}, traces.gap_open);
  traces.gap_extend = arguments.number("--gap-extend", {0, 1e9}, traces.gap_extend);
  for (const Field& assignment : arguments.all("--mad")) {
    const auto [name, values] = column_and_value(assignment, "COLUMN=X, such as temperature=0.5");
    traces.columns.push_back({name});
    mads.push_back(read_series(comma_separated(values), {1e-150, kAnyValue.high}));
    if (mads.back().size() == 1) continue;
    const std::size_t others = mads[request.ranged_column].size();
    if (others > 1 && others != mads.back().size())
      values.expected(fmt::format("one value, or {} like the other range", others));
    if (others == 1) request.ranged_column = mads.size() - 1;
  }
  for (const Field& name : arguments.all("--exact"))
    mads.push_back(
        {traces.columns.emplace_back(TraceColumn{.name = as_utf8(name.text()), .exact = true})
             .mad});
  return traces;
}

/// The physical trace first. A run's folder is compared by its utility, unless a column is named.
std::vector<std::filesystem::path> trace_paths(const Arguments& arguments, TracePair& traces,
                                               FidelityRequest& request) {
  std::vector<std::filesystem::path> paths;
  for (const Field& path : arguments.all("TRACES")) paths.emplace_back(path.text());
  if (paths.size() == 1 && std::filesystem::is_directory(paths[0])) {
    const std::filesystem::path folder = paths[0];
    if (!std::filesystem::exists(folder / "physical.csv"))
      throw InputError({folder.string()},
                       "found a folder without physical.csv; expected one that run --out wrote");
    paths = {folder / "physical.csv", folder / "digital.csv"};
    if (traces.columns.empty()) {
      traces.columns.push_back({"utility"});
      request.mads.push_back({utility_mad(
          read_scenario(request.origin.read(folder / "config.yaml")).scene.objects.size())});
    }
  }
  if (paths.size() == 1) read_source(paths[0], kLargestCsv);  // says so if it does not exist
  if (paths.size() < 2)
    throw InputError(
        "expected a physical CSV file and at least one digital one, or the folder of a run");
  return paths;
}

}  // namespace

FidelityRequest fidelity_request(const Arguments& arguments) {
  FidelityRequest request{.origin = {arguments}};
  TracePair traces = read_scoring(arguments, request);
  const std::vector<std::filesystem::path> paths = trace_paths(arguments, traces, request);

  std::vector<CsvTable> tables;
  std::vector<std::string_view> names;
  names.reserve(traces.columns.size());
  for (const TraceColumn& column : traces.columns) names.emplace_back(column.name);
  for (const std::filesystem::path& path : paths)
    tables.emplace_back(request.origin.read(path, kLargestCsv), names, kMostTraceRows);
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
  for (const Field& assignment : arguments.all("--low"))
    read_low_range(assignment, tables[0], traces);

  const auto time = arguments.has("--time") ? std::optional(as_utf8(arguments.at("--time").text()))
                                            : std::nullopt;

  for (const CsvTable& digital : std::span(tables).subspan(1)) {
    read_columns(tables[0], digital, traces);
    request.pairs.push_back({traces, read_times(tables[0], time), read_times(digital, time),
                             as_utf8(std::filesystem::path(digital.name()).stem().string())});
  }
  return request;
}

}  // namespace dronetwin
