#include "io/fidelity/report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "io/files/csv_row.hpp"

namespace dronetwin {
namespace {

/// The first and the last time of a stretch, in its physical trace unless it has only digital rows.
std::pair<std::string, std::string> times_of(const TimedTraces& timed, const Stretch& stretch) {
  const bool physical = stretch.first.has_physical();
  const std::vector<std::string>& labels = (physical ? timed.physical : timed.digital).labels;
  const std::size_t first = physical ? stretch.first.physical : stretch.first.digital;
  return {labels[first], labels[first + stretch.length - 1]};
}

}  // namespace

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
    const auto [from, to] = times_of(timed, stretch);
    json["departures"].push_back(
        {{"operation", kOperationNames[static_cast<std::size_t>(stretch.first.operation)]},
         {"rows", stretch.length},
         {"from", typed_json(from)},
         {"to", typed_json(to)}});
  }
  return json;
}

std::string alignment_csv(const TimedTraces& timed, const Alignment& alignment,
                          const CsvTable& physical, const CsvTable& digital) {
  const std::vector<TraceColumn>& columns = timed.traces.columns;
  CsvRow line;
  line << "operation"
       << "physical_row"
       << "digital_row"
       << "physical_time"
       << "digital_time"
       << "similarity";
  std::vector<std::pair<std::size_t, std::size_t>> places;
  for (const TraceColumn& column : columns) {
    line << "physical:" + column.name << "digital:" + column.name;
    places.emplace_back(physical.column(column.name), digital.column(column.name));
  }
  std::string text = line.take();
  for (const AlignedRow& row : alignment.rows) {
    const auto both = [&](const auto& of_physical, const auto& of_digital) {
      row.has_physical() ? line << of_physical() : line.blank();
      row.has_digital() ? line << of_digital() : line.blank();
    };
    line << kOperationNames[static_cast<std::size_t>(row.operation)];
    both([&] { return row.physical + 1; }, [&] { return row.digital + 1; });
    both([&] { return timed.physical.labels[row.physical]; },
         [&] { return timed.digital.labels[row.digital]; });
    row.has_physical() && row.has_digital()
        ? line << timed.traces.similarity(row.physical, row.digital).value_or(0)
        : line.blank();
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (columns[i].exact) {
        both([&] { return physical.text(row.physical, places[i].first); },
             [&] { return digital.text(row.digital, places[i].second); });
      } else {
        both([&] { return columns[i].physical[row.physical]; },
             [&] { return columns[i].digital[row.digital]; });
      }
    }
    text += line.take();
  }
  return text;
}

TableRows departures_table(const TimedTraces& timed, const Fidelity& fidelity, std::size_t most) {
  constexpr std::array kMeanings{"", "the two differ", "only physical: the twin gets ahead",
                                 "only digital: the twin falls behind"};
  TableRows rows{{"where it departs", "rows", "from", "to"}};
  const auto brief = [](const std::string& time) {
    return parse_number(time) ? fmt::format("{:.12g}", *parse_number(time)) : shortened(time, 30);
  };
  for (const Stretch& stretch : fidelity.departures(most)) {
    const auto [from, to] = times_of(timed, stretch);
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

}  // namespace dronetwin
