#include "gui/model/exports.hpp"

#include <fmt/format.h>

#include "io/chart/svg.hpp"
#include "io/scene/describe.hpp"
#include "io/scene/settings.hpp"
#include "studies/audit/charts.hpp"
#include "studies/audit/study.hpp"
#include "studies/fidelity/charts.hpp"
#include "studies/fidelity/report.hpp"
#include "studies/fronts/charts.hpp"
#include "studies/fronts/verdict_views.hpp"
#include "studies/report.hpp"
#include "studies/run/charts.hpp"
#include "studies/run/study.hpp"

namespace dronetwin {
namespace {

std::string shell_word(const std::string& text) {
  if (lowered(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_./-") ==
      std::string::npos)
    return text;
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string{c};
  return word + "'";
}

}  // namespace

Scenario run_so_far(const Session& session) {
  Scenario script = session.timeline.script();
  script.steps = std::max<Time>(session.timeline.tick(), 1);
  std::erase_if(script.changes, [&](const Change& change) { return change.after > script.steps; });
  return script;
}

std::optional<std::string> repeat_command(const Session& session) {
  const Scenario wanted = run_so_far(session);
  Scenario reached;
  try {
    reached = load_scenario(session.source()).scenario;
  } catch (const InputError&) {
    return std::nullopt;
  }
  std::string command = "dronetwin run " + shell_word(session.source());
  const Scenario stored = reached;
  for (const Setting& row : settings()) {
    const SettingValue value = row.access.get(wanted);
    if (value == row.access.get(reached) || (!is_set(value) && !row.can_be_none)) continue;
    row.access.set(reached, value);
    command += fmt::format(" --set {}={}", row.key, to_text(value));
  }
  forget_stale_state(stored, reached);
  return reached == wanted ? std::optional(command) : std::nullopt;
}

std::vector<Chart> race_charts(const Race& race) {
  std::vector<Chart> charts{
      {.title = "Updates so far",
       .x = {.label = "time", .whole = true},
       .y = {.low = 0, .whole = true}},
      {.title = "Error so far", .x = {.label = "time", .whole = true}, .y = {.low = 0}}};
  if (!race.lanes().empty())
    charts.back().title =
        capitalised(error_title(race.lanes().front().worlds.scenario())) + " so far";
  for (std::size_t i = 0; i < race.lanes().size(); ++i) {
    const Race::Lane& lane = race.lanes()[i];
    const Rule& rule = lane.worlds.scenario().manager.rules.front();
    const std::string name = fmt::format("{} {:.3g}", rule.checker->name, rule.limit());
    for (std::size_t chart = 0; chart < charts.size(); ++chart) {
      const std::vector<Vec2>& points = chart == 0 ? lane.updates : lane.error;
      Series markers{.name = name,
                     .ink = series_ink(i),
                     .join = Join::none,
                     .marker = series_marker(i),
                     .weight = 1.2};
      for (std::size_t sixth = 1; sixth <= 6 && !points.empty(); ++sixth)
        markers.points.push_back(points[(points.size() - 1) * sixth / 6]);
      charts[chart].series.push_back({.ink = series_ink(i), .points = points});
      charts[chart].series.push_back(std::move(markers));
    }
  }
  return charts;
}

std::string charts_svg(const Session& session, bool plain_deviation) {
  const std::string title = session.label() + ", " + describe_worlds(session.settings());
  if (session.view == View::race)
    return figure_svg(
        {.title = title, .charts = race_charts(session.race), .chart_size = {880, 300}});
  if (const auto& result = session.pareto.result; result && session.view == View::pareto) {
    const ScenarioScore& score = result->score;
    Figure figure{.title = session.label() + ", " + describe_worlds(result->scenario),
                  .subtitle = headline(std::array{result->verdict}, kUpdates),
                  .charts = {verdict_chart(result->verdict, kUpdates)},
                  .columns = 3,
                  .chart_size = {520, 400}};
    const auto add = [&](const Chart& chart, Yardstick by) {
      figure.charts.push_back(plain_deviation ? with_plain_error(chart, score, by) : chart);
    };
    for (const Yardstick by : score.judging.shown) add(fronts_chart(score, by), by);
    add(bytes_fronts_chart(score), kChosen);
    return figure_svg(figure);
  }
  if (const auto& report = session.trust.result; report && session.view == View::trust) {
    Figure figure{.title = session.label() + ", " + describe(report->fidelity),
                  .subtitle = alignment_scope(*report) + " " + audit_scope(*report) + " " +
                              describe(report->audit),
                  .charts = alignment_charts(report->utilities, report->fidelity)};
    std::ranges::move(audit_charts(report->audit), std::back_inserter(figure.charts));
    return figure_svg(figure);
  }
  if (session.view == View::pareto || session.view == View::trust)
    throw InputError("this view has no result yet; start its study first");
  return figure_svg(
      run_figure(session.label(), session.worlds(), session.timeline.now().whole_run()));
}

void save_run(const NamedScenario& run, const std::filesystem::path& folder, bool force,
              Context context) {
  const RunRequest request{run};
  context.folder = claim_folder(folder, identity_of(request), force);
  save(report_of(request, run_study(request, context)), *context.folder);
}

void export_run(Session& session, const std::string& folder) {
  if (session.export_job.running()) throw InputError("another export is still being written");
  session.export_job.start(
      [folder, run = NamedScenario{session.label(), run_so_far(session), session.files()}](
          const Progress& progress) {
        save_run(run, folder, false, in_stages(progress, {1}));
        return "Wrote the run to " + folder;
      });
}

}  // namespace dronetwin
