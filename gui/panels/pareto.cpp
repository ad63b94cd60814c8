#include <fmt/format.h>

#include <algorithm>

#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/chart/draw.hpp"
#include "io/scene/describe.hpp"
#include "studies/sweep/charts.hpp"
#include "studies/sweep/score_views.hpp"

namespace dronetwin {
namespace {

void choose_checkers(ParetoStudy& study, bool has_ensemble) {
  if (!ImGui::BeginTable("checkers", 2)) return;
  for (const Checker* checker : checkers()) {
    if (checker->needs_ensemble && !has_ensemble) std::erase(study.checkers, checker);
    if (checker->name == "none" || (checker->needs_ensemble && !has_ensemble)) continue;
    ImGui::TableNextColumn();
    bool on = std::ranges::count(study.checkers, checker) > 0;
    if (!checkbox(checker->name, on, checker->help)) continue;
    on ? study.checkers.push_back(checker) : static_cast<void>(std::erase(study.checkers, checker));
  }
  ImGui::EndTable();
}

void sweep_controls(Ui& ui) {
  ParetoStudy& study = ui.session.pareto;
  const Scenario& settings = ui.session.settings();
  label("Sweep this scene", Font::bold);
  choose_checkers(study, settings.manager.twin == TwinKind::ensemble);
  checkbox("and the bound", study.bound,
           "The least deviation that any schedule could reach with the paper's twin, knowing the "
           "whole run beforehand. It takes longer");
  auto seeds = static_cast<double>(study.seeds);
  field_name("Seeds");
  if (slider("seeds", seeds, 1, 50, "%.0f"))
    study.seeds = static_cast<std::uint64_t>(std::clamp(seeds, 1.0, 1000.0));
  annotate("seeds", fmt::format("Each threshold is run with seeds 1 to this, for {}",
                                counted(settings.steps, "step")));
  if (study.job.running()) {
    if (button("Cancel", "Stop the sweep")) study.job.cancel();
    ImGui::SameLine();
    ImGui::ProgressBar(px(study.job.share_done()));
  } else if (option_button("Sweep", true,
                           "Run each checker at each of its thresholds, under the present threats",
                           -FLT_MIN) &&
             !study.checkers.empty()) {
    ui.attempt([&] { study.sweep(settings); });
  }
  if (!study.result) return;
  if (!study.result->is_of(settings))
    paragraph("The settings have changed since this sweep.", Font::small_bold, ui.theme[Ink::red]);
  ImGui::Spacing();
  if (option_button("Deviation", ui.measure == kDeviation,
                    "Each tick scored after its update, as in the paper"))
    ui.measure = kDeviation;
  ImGui::SameLine();
  if (option_button("Forecast deviation", ui.measure == kForecast,
                    "Each tick scored before its update: what the twin predicted")) {
    ui.measure = kForecast;
    ui.by_bytes = false;
  }
  if (checkbox("against bytes on the link", ui.by_bytes,
               "What the checker reads and the updates carry, in place of their number"))
    ui.measure = kDeviation;
  checkbox("the deviation itself", ui.plain_deviation,
           "In place of its share of the deviation of a twin that is never updated");
  TableRows rows{{"checker", "hypervolume", "for 10%"}};
  for (const CheckerScore& checker : study.result->score.checkers) {
    rows.push_back({std::string(checker.name), share_text(checker.by[ui.measure].hypervolume),
                    ui.by_bytes ? bytes_text(checker.fewest_bytes)
                                : updates_text(checker.by[ui.measure].at_10pct)});
  }
  table("hypervolumes", rows, {1, 1.1F, 0.8F});
  aside(
      "A larger hypervolume is a better front. The last column is the cost that keeps deviation "
      "within 10% of a twin that is never updated.");
}

void pick_a_run(Ui& ui, const ParetoResult& result, const Plot& plot) {
  hot_area("fronts", plot.area.grown(0.4 * ui.em()));
  if (!ImGui::IsItemHovered()) return;
  const auto pixel = [&](const Tradeoff& point) {
    const Vec2 at = front_position(result.score.reference, point);
    return plot.pixel({ui.plain_deviation ? point.deviation : at.x, at.y});
  };
  double reach = ui.em();
  const CheckerScore* owner = nullptr;
  Tradeoff nearest;
  for (const CheckerScore& checker : result.score.checkers) {
    if (checker.is_bound()) continue;
    for (const Tradeoff& point :
         (ui.by_bytes ? checker.bytes_front : checker.by[ui.measure].front).points()) {
      if (length(pixel(point) - pointer()) >= reach) continue;
      reach = length(pixel(point) - pointer());
      owner = &checker;
      nearest = point;
    }
  }
  if (owner == nullptr) return;
  ScreenCanvas().ring(pixel(nearest), 0.5 * ui.em(), {ui.theme[Ink::text], 2});
  tooltip(fmt::format("{} above {:.3g}, seed {}\n{}, deviation {:.4f}\nClick to play this run.",
                      owner->name, nearest.threshold, nearest.seed,
                      ui.by_bytes ? bytes_for_people(static_cast<double>(nearest.updates))
                                  : counted(nearest.updates, "update"),
                      nearest.deviation));
  if (!ImGui::IsItemClicked()) return;
  after_saving(ui, [&session = ui.session, run = result.run_of(*owner, nearest)] {
    session.lesson.reset();
    session.start(run);
    session.view = View::worlds;
    session.playing = true;
  });
}

}  // namespace

void pareto_panel(Ui& ui, Box box) {
  ParetoStudy& study = ui.session.pareto;
  // A small scene is swept in a moment, so nobody need ask.
  const Scenario& settings = ui.session.settings();
  const bool quick = ui.session.is_small() && settings.steps <= 10'000;
  if (quick && !study.started && !study.checkers.empty()) {
    study.bound = settings.steps <= 1000;
    study.sweep(settings);
  }
  card("sweep", cut_right(box, 17.5 * ui.em(), ui.gap()), [&] { sweep_controls(ui); });
  card(
      "pareto", box,
      [&] {
        label("Pareto fronts", Font::bold);
        aside(
            "A point is a run that none of its checker beats. Lower and "
            "further left is better. Click one to play it.");
        ScreenCanvas canvas;
        if (!study.result)
          return canvas.text(room_left().centre(),
                             study.job.running()
                                 ? "Sweeping…"
                                 : "Press Sweep to try every threshold on this scene.",
                             {ui.theme[Ink::muted], 0.5});
        Chart chart = ui.by_bytes ? bytes_fronts_chart(study.result->score)
                                  : fronts_chart(study.result->score, ui.measure);
        if (ui.plain_deviation)
          chart = with_plain_deviation(chart, study.result->score.reference, ui.measure);
        chart.title =
            printable(ui.session.label()) + ", " + describe(study.result->scenario.threats);
        for (Series& series : chart.series) series.weight *= 1.5;
        pick_a_run(ui, *study.result, draw_chart(canvas, chart, room_left(), ui.theme.palette()));
      },
      kNoScroll);
}

}  // namespace dronetwin
