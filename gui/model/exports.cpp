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
#include "studies/run/charts.hpp"
#include "twin/worlds.hpp"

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

std::optional<std::string> flags_to_reach(const Scenario& stored, const Scenario& wanted) {
  const std::optional<std::vector<std::string>> edits = edits_to_reach(stored, wanted);
  if (!edits) return std::nullopt;
  std::string flags;
  for (const std::string& edit : *edits) flags.append(" --set ").append(edit);
  return flags;
}

std::optional<Scenario> stored_scene(const Session& session) {
  try {
    Field file(session.source(), {});
    file.set_encoding({session.encoding});
    return load_scenario(file).scenario;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string source_words(const Session& session) {
  return shell_word(session.source()) + Encoding{session.encoding}.as_flag();
}

void start_export(Session& session, const Order& order) {
  if (session.export_job.running()) throw InputError("another export is still being written");
  session.export_job.start(order);
}

}  // namespace

std::optional<std::vector<std::string>> edits_to_reach(const Scenario& stored,
                                                       const Scenario& wanted) {
  Scenario reached = stored;
  std::vector<std::string> edits;
  for (const Setting& row : settings()) {
    const SettingValue value = row.access.get(wanted);
    // A command's new checker would not keep the scene's own threshold.
    const Rule& rule = wanted.manager.rules.front();
    const bool must_be_said = row.key == "manager.threshold" &&
                              rule.checker != stored.manager.rules.front().checker &&
                              rule.limit() != usual_rule(rule.checker, wanted.scene).limit();
    if ((value == row.access.get(reached) && !must_be_said) || (!is_set(value) && !row.can_be_none))
      continue;
    // The path of its file is not known.
    if (std::holds_alternative<SharedTrace>(value)) return std::nullopt;
    row.access.set(reached, value);
    edits.push_back(fmt::format("{}={}", row.key, to_text(value)));
  }
  forget_stale_state(stored, reached);
  return reached == wanted ? std::optional(edits) : std::nullopt;
}

Scenario run_so_far(const Session& session) {
  Scenario script = session.timeline.script();
  script.steps = std::max<Time>(session.timeline.tick(), 1);
  std::erase_if(script.changes, [&](const Change& change) { return change.after > script.steps; });
  return script;
}

std::optional<std::string> repeat_command(const Session& session) {
  const std::optional<Scenario> stored = stored_scene(session);
  const auto flags = stored ? flags_to_reach(*stored, run_so_far(session)) : std::nullopt;
  if (!flags) return std::nullopt;
  return "dronetwin run " + source_words(session) + *flags;
}

std::optional<std::string> sweep_command(const Session& session) {
  const SweepOrder& order = session.pareto.order.value();
  std::optional<Scenario> stored = stored_scene(session);
  if (!stored) return std::nullopt;
  // A sweep labels its rows by the condition that it is given, whatever --set then changes.
  const Threats& threats = order.scene.scenario.threats;
  std::string condition;
  if (const std::optional<Condition> named = condition_within(threats);
      named && !(threats == stored->threats)) {
    condition = fmt::format(" --condition {}", kConditionNames[static_cast<std::size_t>(*named)]);
    const Scenario before = *stored;
    stored->threats = under_condition(*named, stored->threats);
    forget_stale_state(before, *stored);
  }
  const std::optional<std::string> flags = flags_to_reach(*stored, order.with_axes_of(*stored));
  if (!flags) return std::nullopt;
  std::vector<std::string_view> checkers;
  checkers.reserve(order.checkers.size());
  for (const Checker* checker : order.checkers) checkers.emplace_back(checker->name);
  return fmt::format("dronetwin sweep --scene {}{}{} --checker {} --seeds {}{} --out sweep",
                     source_words(session), condition, *flags, joined(checkers, ","), order.seeds,
                     order.bound ? " --bound" : "");
}

std::string exported_sweep_command(const std::string& folder) {
  const std::filesystem::path experiment = std::filesystem::path(folder) / kSweepFolder.identity;
  return "dronetwin sweep " + shell_word(experiment.string()) + " --out sweep";
}

std::string_view pinned_name(const Session& session) {
  return session.lesson ? "before" : "pinned";
}

void add_pinned_run(const Session& session, std::vector<Chart>& charts) {
  if (!session.pinned) return;
  const std::vector<Chart> earlier = run_charts(session.pinned->samples, session.pinned->worlds);
  for (Chart& chart : charts) {
    // The distances of another checker have other units, and another title.
    const auto same = std::ranges::find(earlier, chart.title, &Chart::title);
    if (same == earlier.end()) continue;
    // Where a chart shows both worlds, the twin's line is the one that most settings change.
    const auto twins = std::ranges::find(same->series, kDigitalInk, &Series::ink);
    Series faint = twins != same->series.end() ? *twins : same->series.front();
    faint.name = std::string(pinned_name(session)) + (faint.name.empty() ? "" : ": " + faint.name);
    faint.ink = Ink::muted;
    faint.dashed = false;
    faint.opacity = 0.55;
    chart.series.insert(chart.series.begin(), std::move(faint));
  }
  // This leaves room in the legend.
  if (Band& band = charts.front().bands.front(); band.name == "gap") band.name.clear();
}

std::vector<Chart> race_charts(const Race& race) {
  std::vector<Chart> charts{
      {.title = race.counts_bytes() ? "Bytes so far" : "Updates so far",
       .x = {.label = "time", .whole = true},
       .y = {.low = 0, .whole = true}},
      {.title = "Error so far", .x = {.label = "time", .whole = true}, .y = {.low = 0}}};
  if (!race.lanes().empty())
    charts.back().title =
        capitalised(error_title(race.lanes().front().worlds.scenario())) + " so far";
  for (std::size_t i = 0; i < race.lanes().size(); ++i) {
    const Race::Lane& lane = race.lanes()[i];
    const Rule& rule = lane.worlds.scenario().manager.rules.front();
    const std::string name = rule.target()
                                 ? rule.checker->name
                                 : fmt::format("{} {:.3g}", rule.checker->name, rule.limit());
    for (std::size_t chart = 0; chart < charts.size(); ++chart) {
      const std::vector<Vec2>& points = chart == 0 ? lane.cost : lane.error;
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
    Figure figure{
        .title = session.label() + ", " + describe_worlds(session.pareto.order->scene.scenario),
        .subtitle = headline(std::array{result->verdict}, kUpdates),
        .charts = {verdict_chart(result->verdict, kUpdates)},
        .columns = 3,
        .chart_size = {520, 400}};
    const auto add = [&](Chart (*draw)(const ScenarioScore&), const ScenarioScore& score) {
      figure.charts.push_back(plain_deviation ? with_plain_error(draw(score), score) : draw(score));
    };
    for (const ScenarioScore& score : result->by_error) add(fronts_chart, score);
    add(bytes_fronts_chart, result->by_error.front());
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
  Figure figure = run_figure(session.label(), session.worlds(), session.timeline.now().whole_run());
  add_pinned_run(session, figure.charts);
  return figure_svg(figure);
}

void export_run(Session& session, const std::string& folder) {
  start_export(session, RunExport{{session.label(), run_so_far(session), session.files()}, folder});
}

void export_sweep(Session& session, const std::string& folder) {
  const ParetoStudy& study = session.pareto;
  start_export(session, SweepExport{study.order.value(), study.rows, folder});
}

}  // namespace dronetwin
