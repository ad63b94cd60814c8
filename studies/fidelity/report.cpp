#include "studies/fidelity/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include "io/csv/dates.hpp"
#include "io/text/text_table.hpp"
#include "studies/fidelity/charts.hpp"
#include "studies/fidelity/study.hpp"
#include "studies/fidelity/tables.hpp"
#include "studies/report.hpp"

namespace dronetwin {
namespace {

/// The first and the last time of a stretch, in its physical trace unless it has only digital rows.
std::pair<std::string, std::string> ends_of(const TimedTraces& timed, const Stretch& stretch) {
  const bool physical = stretch.first.has_physical();
  const std::vector<std::string>& labels = (physical ? timed.physical : timed.digital).labels;
  const std::size_t first = physical ? stretch.first.physical : stretch.first.digital;
  return {labels[first], labels[first + stretch.length - 1]};
}

std::string time_for_people(const TraceTimes& times, const std::string& label) {
  const std::optional<double> number = parse_number(label);
  if (!number) return shortened(label, 32);
  return times.per_second ? iso_date(*number / *times.per_second) : fmt::format("{:.12g}", *number);
}

Json fidelity_json(const TimedTraces& timed, const Fidelity& fidelity) {
  Json json{{"verdict", fidelity.verdict()},
            {"score", fidelity.alignment.score},
            {"matched_percent", fidelity.matched_percent},
            {"mismatched_percent", fidelity.mismatched_percent},
            {"gap_percent", fidelity.gap_percent},
            {"gap_runs", fidelity.gap_runs},
            {"mean_gap_length", fidelity.mean_gap_length}};
  for (const auto& [ending, distances] :
       {std::pair<std::string, std::optional<Distances>>("", fidelity.distances),
        {"_outside_low", fidelity.distances_outside_low}}) {
    json["frechet" + ending] = distances ? Json(distances->frechet) : Json();
    json["euclidean" + ending] = distances ? Json(distances->euclidean) : Json();
  }
  json.update({{"dtw", fidelity.dtw},
               {"lcss_percent", fidelity.lcss_percent},
               {"physical_rows", timed.traces.physical_rows()},
               {"digital_rows", timed.traces.digital_rows()},
               {"departures", Json::array()}});
  for (const Stretch& stretch : fidelity.departures(kListedDepartures)) {
    const auto [from, to] = ends_of(timed, stretch);
    json["departures"].push_back(
        {{"operation", kOperationNames[static_cast<std::size_t>(stretch.first.operation)]},
         {"rows", stretch.length},
         {"from", typed_json(from)},
         {"to", typed_json(to)}});
  }
  return json;
}

Json coverage_json(const TimedTraces& timed, const Fidelity& fidelity) {
  Json json{{"covered_percent", fidelity.covered_percent},
            {"unaligned_percent",
             fidelity.unaligned_percent ? Json(*fidelity.unaligned_percent) : Json()},
            {"outside", Json::array()}};
  for (const TraceCoverage::Rest& rest : timed.coverage.outside)
    json["outside"].push_back({{"trace", rest.is_physical ? "physical" : "digital"},
                               {"rows", rest.rows},
                               {"from", typed_json(rest.from)},
                               {"to", typed_json(rest.to)}});
  return json;
}

/// Gives the tables of the departures and of the rows outside the common period, if they have any.
std::vector<TableRows> stretch_tables(const TimedTraces& timed, const Fidelity& fidelity) {
  TableRows outside{{"outside the common period", "rows", "from", "to"}};
  for (const TraceCoverage::Rest& rest : timed.coverage.outside) {
    const TraceTimes& times = rest.is_physical ? timed.physical : timed.digital;
    outside.push_back({rest.is_physical ? "only physical: not judged" : "only digital: not judged",
                       grouped(rest.rows), time_for_people(times, rest.from),
                       time_for_people(times, rest.to)});
  }
  std::vector tables{departures_table(timed, fidelity, kListedDepartures), outside};
  std::erase_if(tables, [](const TableRows& rows) { return rows.size() == 1; });
  return tables;
}

std::string brief_figure(const Json& value) {
  return value.is_null() ? "–" : fmt::format("{:.6g}", value.get<double>());
}

TableRows figures_rows(const Fidelity& fidelity, const Json& result) {
  const auto percent = [&](const char* key) {
    return fmt::format("{:.2f}%", result[key].get<double>());
  };
  const auto distance = [&](const char* name, const std::string& key, const std::string& meaning) {
    const Json& outside = result[key + "_outside_low"];
    return std::vector<std::string>{
        name, brief_figure(result[key]),
        outside == result[key]
            ? meaning
            : meaning + "; " + brief_figure(outside) + " outside the low ranges"};
  };
  TableRows rows{
      {"score", fmt::format("{:.6f}", fidelity.alignment.score),
       "the similarity of the matches, less the cost of the gaps"},
      {"matched", percent("matched_percent"),
       "a twin is faithful from 95%, and of low fidelity from 90%"},
      {"mismatched", percent("mismatched_percent"), "rows that are paired, but differ too much"},
      {"gaps", percent("gap_percent"),
       fmt::format("rows without a partner, in {} of {:.1f} rows on average",
                   counted(fidelity.gap_runs, "gap"), fidelity.mean_gap_length)},
      distance("Fréchet distance", "frechet",
               "how far the curves of the matched rows part at most"),
      distance("mean Euclidean distance", "euclidean", "the mean distance within a match"),
      {"baseline: DTW", brief_figure(result["dtw"]), "the distance by dynamic time warping"},
      {"baseline: LCSS", percent("lcss_percent"), "the longest common subsequence"}};
  if (result["by"] == "time" && fidelity.unaligned_percent)
    rows.push_back({"baseline: unaligned", percent("unaligned_percent"),
                    "rows that match at the very same time"});
  return rows;
}

std::string verdict_line(const TimedTraces& timed, const Fidelity& fidelity) {
  const std::array judged{timed.traces.physical_rows(), timed.traces.digital_rows()};
  const std::string basis =
      timed.rows_read[0] == 0 || judged == timed.rows_read ? ""
      : judged[0] > timed.rows_read[0] || judged[1] > timed.rows_read[1]
          ? ", judged at " + counted(judged[0], "moment")
          : fmt::format(", judged on {} of {} physical and {} of {} digital rows",
                        grouped(judged[0]), grouped(timed.rows_read[0]), grouped(judged[1]),
                        grouped(timed.rows_read[1]));
  if (fidelity.covered_percent >= 99.5) return describe(fidelity) + basis;
  return fmt::format("{}{}. The twin covers {:.3g}% of the physical trace", describe(fidelity),
                     basis, fidelity.covered_percent);
}

std::string one_result_text(const TimedTraces& timed, const Fidelity& fidelity,
                            const Json& result) {
  std::string text =
      verdict_line(timed, fidelity) + "\n\n" + text_table(figures_rows(fidelity, result), "lrl");
  for (const TableRows& rows : stretch_tables(timed, fidelity))
    text += "\n" + text_table(rows, "lr");
  return text;
}

/// A verdict means nothing without the limits that it was reached under.
std::string limits_text(const TracePair& traces) {
  std::vector<std::string> limits;
  limits.reserve(traces.columns.size());
  for (const TraceColumn& column : traces.columns)
    limits.push_back(
        in_quotes(column.name) +
        (column.exact ? " is equal" : fmt::format(" differs by less than {:.6g}", column.mad)));
  return fmt::format("Here two rows match if {}.", fmt::join(limits, ", and "));
}

void show_alignment(const TimedTraces& timed, const Fidelity& fidelity, const Json& result,
                    std::size_t pair, Report& report) {
  Page& page = report.page.value();
  page.heading(fmt::format("The twin's trace \"{}\"", timed.label));
  page.paragraph(capitalised(verdict_line(timed, fidelity)) + ".", true);
  page.paragraph(limits_text(timed.traces));
  page.figures_table(figures_rows(fidelity, result));
  for (const TableRows& rows : stretch_tables(timed, fidelity)) page.table(rows);
  report.show(alignment_name(pair) + ".svg", {.title = timed.label + ", " + describe(fidelity),
                                              .charts = alignment_charts(timed, fidelity),
                                              .chart_size = {1080, 190}});
}

TableRows comparison_rows(const Json& results, const std::string& column) {
  TableRows rows{
      {"digital", "verdict", "MAD", "matched %", "gap %", "Fréchet", "Euclidean", "DTW", "LCSS %"}};
  const bool some_partial = std::ranges::any_of(
      results, [](const Json& result) { return result["covered_percent"] < 100; });
  if (some_partial) rows.front().emplace_back("covered %");
  for (const Json& result : results) {
    rows.push_back({result["label"], result["verdict"],
                    result["mad"].contains(column) ? brief_figure(result["mad"][column]) : "–"});
    for (const char* key :
         {"matched_percent", "gap_percent", "frechet", "euclidean", "dtw", "lcss_percent"})
      rows.back().push_back(brief_figure(result[key]));
    if (some_partial) rows.back().push_back(brief_figure(result["covered_percent"]));
  }
  return rows;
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

}  // namespace

TableRows departures_table(const TimedTraces& timed, const Fidelity& fidelity, std::size_t most) {
  constexpr std::array kMeanings{"", "the two differ", "only physical: the twin gets ahead",
                                 "only digital: the twin falls behind"};
  TableRows rows{{"where it departs", "rows", "from", "to"}};

  for (const Stretch& stretch : fidelity.departures(most)) {
    const auto [from, to] = ends_of(timed, stretch);
    const auto brief = [&](const std::string& time) {
      return time_for_people(stretch.first.has_physical() ? timed.physical : timed.digital, time);
    };
    rows.push_back({kMeanings[static_cast<std::size_t>(stretch.first.operation)],
                    grouped(stretch.length), brief(from), brief(to)});
  }
  return rows;
}

std::string describe(const Fidelity& fidelity) {
  return fmt::format("{}: {:.2f}% of the rows match",
                     fidelity.verdict() == "low" ? "low fidelity" : fidelity.verdict(),
                     fidelity.matched_percent);
}

Report report_of(const FidelityRequest& request, const FidelityResult& result) {
  Report report{.tables = result.tables};
  report.note(request.origin.notes);
  Page& page = report.page.emplace("Does the twin follow the physical trace?",
                                   "alignment.csv has each pair of rows.");
  page.paragraph(
      "The two traces are aligned, so that a delay does not count as an error in every row. Two "
      "rows match if each compared column differs by less than its maximum acceptable distance "
      "(MAD).");
  Json results = Json::array();
  for (std::size_t i = 0; i < result.each.size(); ++i) {
    const TimedTraces timed =
        request.pair_at(i / request.range_length(), i % request.range_length());
    Json& entry = results.emplace_back(Json{{"digital", timed.name}, {"mad", Json::object()}});
    for (const TraceColumn& column : timed.traces.columns) {
      if (!column.exact) entry["mad"][column.name] = column.mad;
    }
    entry.update(fidelity_json(timed, result.each[i]));
    entry["by"] = timed.by_time ? "time" : "rows";
    entry["label"] = timed.label;
    entry.update(coverage_json(timed, result.each[i]));
    if (i == 0) report.text = one_result_text(timed, result.each[i], entry);
  }
  const TracePair& first = request.pairs.front().traces;
  report.summary.update(results.front());
  report.summary.update({{"settings", settings_of(first)}, {"results", results}});
  if (results.size() > 1) {
    const TraceColumn& ranged = first.columns[request.ranged_column];
    const TableRows rows = comparison_rows(results, ranged.name);
    report.text = text_table(rows, "llr");
    report.tables.push_back(comparison_table(results));
    page.heading("All results side by side");
    page.table(rows);
    report.show("fidelity.svg",
                comparison_figure(results, ranged.name,
                                  request.mads.empty() ? std::vector{ranged.mad}
                                                       : request.mads[request.ranged_column]));
  }
  for (std::size_t pair = 0; result.detailed && pair < request.pairs.size(); ++pair) {
    const std::size_t i = pair * request.range_length();
    show_alignment(request.pair_at(pair, 0), result.each[i], results[i], pair, report);
  }
  report.show_notes();
  return report;
}

}  // namespace dronetwin
