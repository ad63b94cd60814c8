#include "studies/fidelity/report.hpp"

#include <fmt/format.h>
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

std::string brief_figure(const Json& value) {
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
        name, brief_figure(result[key]),
        outside == result[key] ? "" : brief_figure(outside) + " outside the low ranges"};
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
                  {"baseline: DTW", brief_figure(result["dtw"])},
                  {"baseline: LCSS", percent("lcss_percent")}},
                 "lrl");
  const TableRows departures = departures_table(timed, fidelity, kListedDepartures);
  const std::array judged{timed.traces.physical_rows(), timed.traces.digital_rows()};
  const std::string basis =
      timed.rows_read[0] == 0 || judged == timed.rows_read
          ? ""
          : fmt::format(", judged on {} of {} physical and {} of {} digital rows",
                        grouped(judged[0]), grouped(timed.rows_read[0]), grouped(judged[1]),
                        grouped(timed.rows_read[1]));
  return fmt::format("{}\n\n{}{}", describe(fidelity) + basis, figures,
                     departures.size() > 1 ? "\n" + text_table(departures, "lr") : "");
}

std::string comparison_text(const Json& results, const std::string& column) {
  TableRows rows{
      {"digital", "verdict", "MAD", "matched %", "gap %", "Fréchet", "Euclidean", "DTW", "LCSS %"}};

  for (const Json& result : results) {
    rows.push_back({result["digital"], result["verdict"],
                    result["mad"].contains(column) ? brief_figure(result["mad"][column]) : "–"});
    for (const char* key :
         {"matched_percent", "gap_percent", "frechet", "euclidean", "dtw", "lcss_percent"})
      rows.back().push_back(brief_figure(result[key]));
  }
  return text_table(rows, "llr");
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
  Json results = Json::array();
  for (std::size_t i = 0; i < result.each.size(); ++i) {
    const std::size_t pair = i / request.range_length();
    const std::size_t place = i % request.range_length();
    const TimedTraces timed = request.pair_at(pair, place);
    Json& entry = results.emplace_back(Json{{"digital", timed.name}, {"mad", Json::object()}});
    for (const TraceColumn& column : timed.traces.columns) {
      if (!column.exact) entry["mad"][column.name] = column.mad;
    }
    entry.update(fidelity_json(timed, result.each[i]));
    entry["by"] = timed.by_time ? "time" : "rows";
    if (i == 0) report.text = one_result_text(timed, result.each[i], entry);
    if (place > 0 || !result.detailed) continue;

    report.figures.push_back({alignment_name(pair) + ".svg",
                              {.title = timed.name + ", " + describe(result.each[i]),
                               .charts = alignment_charts(timed, result.each[i]),
                               .chart_size = {1080, 190}}});
  }
  const TracePair& first = request.pairs.front().traces;
  report.summary.update(results.front());
  report.summary.update({{"settings", settings_of(first)}, {"results", results}});
  if (results.size() == 1) return report;

  const TraceColumn& ranged = first.columns[request.ranged_column];
  report.text = comparison_text(results, ranged.name);
  report.tables.push_back(comparison_table(results));
  report.figures.push_back(
      {"fidelity.svg",
       comparison_figure(
           results, ranged.name,
           request.mads.empty() ? std::vector{ranged.mad} : request.mads[request.ranged_column])});
  return report;
}

}  // namespace dronetwin
