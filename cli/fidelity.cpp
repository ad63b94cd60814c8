#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/fidelity_request.hpp"
#include "cli/progress_line.hpp"
#include "cli/results_folder.hpp"
#include "cli/scenario_flags.hpp"
#include "io/fidelity/charts.hpp"
#include "io/fidelity/report.hpp"
#include "io/files/csv_row.hpp"

namespace dronetwin {
namespace {

std::string brief(const Json& value) {
  return value.is_null() ? "–" : fmt::format("{:.6g}", value.get<double>());
}

std::string one_result_text(const TimedTraces& timed, const Fidelity& fidelity,
                            const Json& result) {
  const auto percent = [&](const char* key) {
    return fmt::format("{:.2f}%", result[key].get<double>());
  };
  const auto distance = [&](const char* name, const std::string& key) {
    const Json& outside = result[key + "_outside_low"];
    return std::vector<std::string>{
        name, brief(result[key]),
        outside == result[key] ? "" : brief(outside) + " outside the low ranges"};
  };
  const std::string figures =
      text_table({{"score", fmt::format("{:.6f}", fidelity.alignment.score)},
                  {"matched", percent("matched_percent"), "faithful from 95%, low from 90%"},
                  {"mismatched", percent("mismatched_percent")},
                  {"gaps", percent("gap_percent"),
                   fmt::format("{} of {:.1f} rows on average", counted(fidelity.gap_runs, "run"),
                               fidelity.mean_gap_length)},
                  distance("Fréchet distance", "frechet"),
                  distance("mean Euclidean distance", "euclidean"),
                  {"baseline: DTW", brief(result["dtw"])},
                  {"baseline: LCSS", percent("lcss_percent")}},
                 "lrl");
  const TableRows departures = departures_table(timed, fidelity, kListedDepartures);
  return fmt::format("{}\n\n{}{}", describe(fidelity), figures,
                     departures.size() > 1 ? "\n" + text_table(departures, "lr") : "");
}

/// As a table for a person, and as fidelity.csv.
std::pair<std::string, std::string> comparison_tables(const Json& results,
                                                      const std::string& column) {
  TableRows rows{
      {"digital", "verdict", "MAD", "matched %", "gap %", "Fréchet", "Euclidean", "DTW", "LCSS %"}};
  CsvRow header;
  std::string lines;
  for (const Json& result : results) {
    rows.push_back({result["digital"], result["verdict"],
                    result["mad"].contains(column) ? brief(result["mad"][column]) : "–"});
    for (const char* key :
         {"matched_percent", "gap_percent", "frechet", "euclidean", "dtw", "lcss_percent"})
      rows.back().push_back(brief(result[key]));
    CsvRow line;
    const auto add = [&](const std::string& name, const Json& value) {
      if (lines.empty()) header << name;
      value.is_string()   ? line << value.get<std::string>()
      : value.is_number() ? line << value.get<double>()
                          : line.blank();
    };
    for (const auto& item : result.items()) {
      if (item.value().is_primitive()) add(item.key(), item.value());
    }
    for (const auto& mad : result["mad"].items()) add("mad:" + mad.key(), mad.value());
    lines += line.take();
  }
  return {text_table(rows, "llr"), header.take() + lines};
}

Json settings_of(const TracePair& traces) {
  Json settings{{"low_weight", traces.low_weight},
                {"gap_open", traces.gap_open},
                {"gap_extend", traces.gap_extend},
                {"exact", Json::array()},
                {"low", Json::object()}};
  for (const TraceColumn& column : traces.columns) {
    if (column.exact) settings["exact"].push_back(column.name);
    if (column.low_complexity)
      settings["low"][column.name] = {column.low_complexity->low, column.low_complexity->high};
  }
  return settings;
}

void compare_traces(const Arguments& arguments) {
  FidelityRequest request(arguments);
  ResultsFolder folder(ResultKind::fidelity, arguments);
  const std::vector<double>& range = request.mads[request.ranged_column];
  const auto cells = [](const TimedTraces& timed) {
    return static_cast<double>(timed.traces.physical_rows() * timed.traces.digital_rows());
  };
  double total = 0;
  for (const TimedTraces& timed : request.pairs)
    total += cells(timed) * static_cast<double>(range.size());
  Pulse pulse = pulse_for(progress_line("cells"), total);

  Json results = Json::array();
  std::string text;
  for (std::size_t i = 0; i < request.pairs.size() * range.size(); ++i) {
    const std::size_t trace = i / range.size();
    TimedTraces& timed = request.pairs[trace];
    const CsvTable& digital = request.tables[trace + 1];
    request.use_mads(i % range.size(), timed.traces);
    const Fidelity fidelity =
        measure_fidelity(timed.traces, [&](double more) { pulse(more * cells(timed)); });
    Json& result = results.emplace_back(
        Json{{"digital", as_utf8(std::filesystem::path(digital.name()).stem().string())},
             {"mad", Json::object()}});
    for (const TraceColumn& column : timed.traces.columns) {
      if (!column.exact) result["mad"][column.name] = column.mad;
    }
    result.update(fidelity_json(timed, fidelity));
    if (i == 0) text = one_result_text(timed, fidelity, result);
    if (i % range.size() != 0 || !folder.wanted()) continue;
    const std::string name = trace == 0 ? "alignment" : fmt::format("alignment-{}", trace + 1);
    folder.add(name + ".csv", alignment_csv(timed, fidelity.alignment, request.tables[0], digital));
    folder.add(name + ".svg",
               {.title = result["digital"].get<std::string>() + ", " + describe(fidelity),
                .charts = alignment_charts(timed, fidelity),
                .chart_size = {1080, 190}});
  }
  pulse = {};  // wipes the progress line

  Json summary = new_summary();
  summary.update(results.front());
  summary.update({{"settings", settings_of(request.pairs[0].traces)}, {"results", results}});
  if (results.size() > 1) {
    const std::string& column = request.pairs[0].traces.columns[request.ranged_column].name;
    const auto [table, csv] = comparison_tables(results, column);
    text = table;
    folder.add("fidelity.csv", csv);
    folder.add("fidelity.svg", comparison_figure(results, column, range));
  }
  folder.finish(summary, text);
}

}  // namespace

Command fidelity_command() {
  constexpr auto kMany = Option::Use::repeatable;
  return {
      .name = "fidelity",
      .summary = "Align a twin's trace with the physical one, and see where it departs",
      .example =
          "dronetwin fidelity physical.csv digital.csv --mad speed=0.5 --exact mode --out "
          "alignment",
      .options =
          {{"TRACES", "",
            "PHYSICAL.csv and one or more DIGITAL.csv, or a folder that run --out wrote", kMany},
           {"--mad", "COLUMN=X",
            "A numeric column, and the difference from which rows no longer match. X may be 1,2,5 "
            "or LOW:HIGH:COUNT",
            kMany},
           {"--exact", "COLUMN", "A column of names or truth values that must be equal", kMany},
           {"--low", "COLUMN=LOW:HIGH", "Values that say little, such as standing still", kMany},
           {"--low-weight", "W", "What those count for (0.005)"},
           {"--gap-open", "X", "The cost of a gap (1)"},
           {"--gap-extend", "X", "And of each of its rows (0.1)"},
           {"--time", "COLUMN", "By default the first whose name starts with \"time\""},
           out_option("the summary, the alignment and its chart"),
           force_option()},
      .run = compare_traces};
}

}  // namespace dronetwin
