#include "studies/fidelity/charts.hpp"

#include <nlohmann/json.hpp>

#include "io/chart/bars.hpp"
#include "io/text/numbers.hpp"
#include "io/text/strings.hpp"

namespace dronetwin {
namespace {

constexpr std::size_t kMostDrawn = 1500;

/// The lowest and the highest of each of a bounded number of stretches, so that peaks stay.
std::vector<Vec2> thinned(const std::vector<Vec2>& points) {
  if (points.size() <= kMostDrawn) return points;
  std::vector<Vec2> kept;
  const std::size_t stride = 2 * points.size() / kMostDrawn + 1;
  for (std::size_t first = 0; first < points.size(); first += stride) {
    const auto [low, high] = std::ranges::minmax_element(
        std::span(points).subspan(first, std::min(stride, points.size() - first)), {}, &Vec2::y);
    kept.insert(kept.end(), {*std::min(low, high), *std::max(low, high)});
  }
  return kept;
}

/// Times as large as those of a clock are counted from the first.
class TimeAxis {
 public:
  explicit TimeAxis(const TraceTimes& times) : times_(times.values) {
    const double span = times_.back() - times_.front();
    if (std::abs(times_.front()) > 1000 * std::max(span, 1.0)) origin_ = times_.front();
    axis = {.label = shortened(times.name, 40) + (origin_ == 0 ? "" : " after " + exact(origin_)),
            .low = at(0),
            .high = at(times_.size() - 1)};
  }
  double at(std::size_t row) const { return times_[std::min(row, times_.size() - 1)] - origin_; }

  Axis axis;

 private:
  const std::vector<double>& times_;
  double origin_ = 0;
};

Chart values_chart(const TraceColumn& column, const Alignment& alignment, const TimeAxis& time) {
  std::vector<Vec2> physical;
  std::vector<Vec2> aligned;
  for (const AlignedRow& row : alignment.rows) {
    if (row.has_physical())
      physical.push_back({time.at(row.physical), column.physical[row.physical]});
    if (row.has_digital()) aligned.push_back({time.at(row.physical), column.digital[row.digital]});
  }
  const Marker marker = alignment.rows.size() <= 40 ? Marker::circle : Marker::none;
  return {
      .title = column.name,
      .series = {
          {.name = "physical", .ink = kPhysicalInk, .points = thinned(physical), .marker = marker},
          {.name = "digital, as aligned",
           .ink = kDigitalInk,
           .points = thinned(aligned),
           .dashed = true,
           .marker = marker}}};
}

Chart operations_chart(const Fidelity& fidelity, const TimeAxis& time) {
  Chart chart{.title = "Alignment",
              .y = {.categories = {"digital", "physical", "differ", "match"}}};
  for (const Ink ink : {Ink::green, Ink::red, kPhysicalInk, kDigitalInk})
    chart.bars.push_back({.ink = ink});
  chart.bars[2].name = "gap: only physical";
  chart.bars[3].name = "gap: only digital";
  const double finest = (*time.axis.high - *time.axis.low) / kMostDrawn;
  for (const Stretch& stretch : fidelity.stretches) {
    const auto kind = static_cast<std::size_t>(stretch.first.operation);
    const double from = time.at(stretch.first.physical);
    const double to = std::max(
        time.at(stretch.first.physical + (stretch.first.has_physical() ? stretch.length : 0)),
        from + 2 * finest);
    const double lane = 3 - static_cast<double>(kind);
    std::vector<Box>& boxes = chart.bars[kind].boxes;
    if (boxes.empty() || from - boxes.back().high.x > finest / 2)
      boxes.push_back({{from, lane - 0.38}, {to, lane + 0.38}});
    boxes.back().high.x = to;
  }
  return chart;
}

Chart lag_chart(const Alignment& alignment, const TimeAxis& time) {
  std::vector<Vec2> lags;
  lags.reserve(alignment.rows.size());
  for (const AlignedRow& row : alignment.rows)
    lags.push_back({time.at(row.physical),
                    static_cast<double>(row.digital) - static_cast<double>(row.physical)});
  return {.title = "Rows by which the twin is behind",
          .y = {.whole = true},
          .series = {{.ink = Ink::purple, .points = thinned(lags)}}};
}

}  // namespace

std::vector<Chart> alignment_charts(const TimedTraces& timed, const Fidelity& fidelity) {
  constexpr std::size_t kMostColumns = 3;
  const TimeAxis time(timed.physical);
  std::vector<Chart> charts;
  for (const TraceColumn& column : timed.traces.columns) {
    if (!column.exact && charts.size() < kMostColumns)
      charts.push_back(values_chart(column, fidelity.alignment, time));
  }
  charts.push_back(operations_chart(fidelity, time));
  charts.push_back(lag_chart(fidelity.alignment, time));
  for (Chart& chart : charts) {
    chart.x = time.axis;
    chart.y.least_width = 4.3;
    if (&chart != &charts.back()) chart.x.label.clear();
  }
  return charts;
}

Figure comparison_figure(const Json& results, const std::string& column,
                         std::span<const double> mads) {
  constexpr auto kMetrics =
      std::to_array<std::array<const char*, 2>>({{"matched_percent", "Matched rows, %"},
                                                 {"frechet", "Fréchet distance"},
                                                 {"euclidean", "Mean Euclidean distance"}});
  Figure figure{.title = "Fidelity compared",
                .chart_size = mads.size() > 1 ? Vec2{880, 230} : size_for_bars(results.size(), 1)};
  std::vector<std::string> names;
  for (std::size_t i = 0; i < results.size(); i += mads.size())
    names.push_back(results[i]["label"]);
  names = shortened_apart(std::move(names), 40);
  for (const auto& [key, title] : kMetrics) {
    Chart chart{.x = {.label = "MAD of " + shortened(column, 40)}, .y = {.low = 0}};
    BarSeries bars;
    for (std::size_t i = 0; i < results.size(); ++i) {
      const std::size_t trace = i / mads.size();
      const Json& value = results[i][key];
      if (trace == chart.series.size()) {
        chart.series.push_back(
            {.name = names[trace], .ink = series_ink(trace), .marker = series_marker(trace)});
        bars.values.push_back(value.is_null() ? 0 : value.get<double>());
      }
      if (!value.is_null())
        chart.series.back().points.push_back({mads[i % mads.size()], value.get<double>()});
    }
    if (mads.size() == 1) chart = grouped_bars(names, std::array{bars}, {.low = 0});
    if (figure.charts.empty()) chart.guides = {{"faithful", Ink::text, 95, mads.size() == 1}};
    chart.title = title;
    figure.charts.push_back(std::move(chart));
  }
  return figure;
}

}  // namespace dronetwin
