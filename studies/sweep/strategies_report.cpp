#include <fmt/format.h>

#include "io/chart/bars.hpp"
#include "studies/fronts/score_views.hpp"
#include "studies/sweep/report.hpp"

namespace dronetwin {
namespace {

Figure example_figure(const SweepResult& result, std::uint64_t seed) {
  Figure figure{
      .title = fmt::format("One trial: {}, seed {}", result.strategies.back().title, seed),
      .columns = kStrategyCount,
      .chart_size = {370, 240}};
  for (std::size_t i = 0; i < kStrategyCount; ++i) {
    Series physical{.name = "physical", .ink = kPhysicalInk};
    Series digital{.name = "twin", .ink = kDigitalInk, .dashed = true};
    for (const Tick& tick : result.example[i]) {
      physical.points.push_back({static_cast<double>(tick.time), tick.utility_physical});
      digital.points.push_back({static_cast<double>(tick.time), tick.utility_digital});
    }
    figure.charts.push_back({.title = fmt::format("update: {}", kUpdateStrategyNames[i]),
                             .x = {.label = "time", .whole = true},
                             .y = {.label = "utility", .low = 0, .high = 1},
                             .series = {physical, digital}});
  }
  return figure;
}

}  // namespace

void report_strategies(const SweepJob& job, const SweepResult& result, Report& report) {
  const Experiment& experiment = job.scenarios().experiment();
  const UpdateStudy& study = experiment.update_study.value();
  TableRows table{{"scenario", "update", "deviation", "more than with all"}};
  std::vector<std::string> titles;
  std::array<BarSeries, kStrategyCount> bars;
  for (const auto& [title, scores] : result.strategies) {
    titles.push_back(title);
    for (std::size_t i = 0; i < kStrategyCount; ++i) {
      const auto& [trials, seeds, above_all] = scores[i];
      bars[i].name = kUpdateStrategyNames[i];
      bars[i].values.push_back(seeds.mean());
      bars[i].margins.push_back(seeds.ci95().value_or(0));
      table.push_back({i == 0 ? titles.back() : "", bars[i].name, with_margin(seeds),
                       i == 0 ? "" : marked_difference(above_all)});
    }
  }

  const std::string caption = fmt::format(
      "This is the mean deviation in the {} after one update, for each kind of update.\n± gives a "
      "95% interval over the seeds, and * marks one that excludes 0.",
      counted(study.scored, "step"));
  Page& page = report.page.emplace(sweep_page(job, "should an update carry the pheromones?"));
  page.paragraph(fmt::format(
      "{}. From each of {} the twin drifts for {}, and is then updated with all the pheromones, "
      "keeping its own, or with them cleared.",
      describe(job), counted(study.starts, "random start"), counted(study.apart, "step")));
  page.paragraph(caption);
  page.table(table);
  report.show("strategies.svg",
              {.title = "Deviation after one update",
               .charts = {grouped_bars(titles, bars, {.label = "mean deviation", .low = 0})},
               .chart_size = size_for_bars(titles.size(), kStrategyCount)});

  report.show("example.svg", example_figure(result, experiment.seeds[0]));
  report.text += captioned_table(caption, table);
}

}  // namespace dronetwin
