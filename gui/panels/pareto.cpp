#include <fmt/format.h>

#include <algorithm>

#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/chart/draw.hpp"
#include "io/scene/describe.hpp"
#include "studies/fronts/charts.hpp"
#include "studies/fronts/score_views.hpp"
#include "studies/fronts/verdict_views.hpp"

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

void chart_choices(Ui& ui, const Judging& judging) {
  label("Show", Font::bold);
  if (option_button("The verdict", !ui.whole_fronts, "The mean fronts near the target"))
    ui.whole_fronts = false;
  ImGui::SameLine();
  if (option_button("Single runs", ui.whole_fronts, "The Pareto fronts, whose runs you can play"))
    ui.whole_fronts = true;
  checkbox("bytes in place of updates", ui.by_bytes,
           "All that the checker reads and the updates carry");
  if (!ui.whole_fronts || ui.by_bytes || std::ranges::count(judging.shown, ui.yardstick) == 0)
    ui.yardstick = kChosen;
  if (!ui.whole_fronts) return;
  checkbox("the error itself", ui.plain_deviation,
           "In place of its share of the error of a twin that is never updated");
  if (ui.by_bytes) return;
  std::vector<std::string_view> titles;
  titles.reserve(judging.shown.size());
  for (const Yardstick by : judging.shown) titles.emplace_back(judging.titles[by]);
  field_name("Error");
  if (const auto picked = combo("yardstick", judging.titles[ui.yardstick], titles))
    ui.yardstick = judging.shown[*picked];
  annotate("yardstick", "The error that the fronts are drawn by");
}

void costs_table(const Ui& ui, const ParetoResult& result) {
  const Cost cost = ui.by_bytes ? kBytes : kUpdates;
  TableRows rows{{"checker", std::string(kCostNames[cost]), "hypervolume"}};
  for (const CheckerScore& checker : result.score.checkers) {
    const Standing& standing = checker.by[ui.yardstick];
    rows.push_back({checker.name, target_cost_text(standing.at_target[cost], cost),
                    share_text(standing.hypervolume)});
  }
  table("hypervolumes", rows, {1, 0.8F, 1.1F});
  aside(
      "The cost is that of reaching the target. A larger hypervolume is a better front as a "
      "whole.");
}

void say_verdict(const Ui& ui, const Verdict& verdict) {
  const Verdicts one(&verdict, 1);
  paragraph(headline(one, ui.by_bytes ? kBytes : kUpdates), Font::bold);
  std::string rest = target_sentence(one);
  for (const std::string& caveat : caveats(one))
    rest +=
        " " + (caveat == kSharedDraws ? "The twin shares random draws with the physical world, "
                                        "which no real twin could; condition III gives it its own."
                                      : caveat);
  aside(rest);
}

void sweep_controls(Ui& ui) {
  ParetoStudy& study = ui.session.pareto;
  const Scenario& settings = ui.session.settings();
  label("Sweep this scene", Font::bold);
  choose_checkers(study, settings.manager.twin == TwinKind::ensemble);
  if (settings.measure->is_a_deviation())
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
  chart_choices(ui, study.result->score.judging);
  costs_table(ui, *study.result);
}

void pick_a_run(Ui& ui, const ParetoResult& result, const Plot& plot) {
  hot_area("fronts", plot.area.grown(0.4 * ui.em()));
  if (!ImGui::IsItemHovered()) return;
  const auto pixel = [&](const Tradeoff& point) {
    const Vec2 at = front_position(result.score.reference(ui.yardstick), point);
    return plot.pixel({ui.plain_deviation ? point.error : at.x, at.y});
  };
  double reach = ui.em();
  const CheckerScore* owner = nullptr;
  Tradeoff nearest;
  for (const CheckerScore& checker : result.score.checkers) {
    if (checker.is_bound) continue;
    for (const Tradeoff& point :
         (ui.by_bytes ? checker.bytes_front : checker.by[ui.yardstick].front).points()) {
      if (length(pixel(point) - pointer()) >= reach) continue;
      reach = length(pixel(point) - pointer());
      owner = &checker;
      nearest = point;
    }
  }
  if (owner == nullptr) return;
  ScreenCanvas().ring(pixel(nearest), 0.5 * ui.em(), {ui.theme[Ink::text], 2});
  tooltip(fmt::format("{} above {:.3g}, seed {}\n{}, error {:.4f}\nClick to play this run.",
                      owner->name, nearest.threshold, nearest.seed,
                      ui.by_bytes ? bytes_for_people(nearest.cost)
                                  : counted(static_cast<std::uint64_t>(nearest.cost), "update"),
                      nearest.error));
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
    study.started = true;
    ui.attempt([&] { study.sweep(settings); });
  }
  card("sweep", cut_right(box, 17.5 * ui.em(), ui.gap()), [&] { sweep_controls(ui); });
  card(
      "pareto", box,
      [&] {
        if (study.result) say_verdict(ui, study.result->verdict);
        if (study.result && ui.whole_fronts)
          aside("A point is a run that none of its checker beats. Click one to play it.");
        ScreenCanvas canvas;
        if (!study.result)
          return canvas.text(room_left().centre(),
                             study.job.running()
                                 ? "Sweeping…"
                                 : "Press Sweep to try every threshold on this scene.",
                             {ui.theme[Ink::muted], 0.5});
        const ScenarioScore& score = study.result->score;
        Chart chart = !ui.whole_fronts
                          ? verdict_chart(study.result->verdict, ui.by_bytes ? kBytes : kUpdates)
                      : ui.by_bytes ? bytes_fronts_chart(score)
                                    : fronts_chart(score, ui.yardstick);
        if (ui.whole_fronts && ui.plain_deviation)
          chart = with_plain_error(chart, score, ui.yardstick);
        chart.title =
            printable(ui.session.label()) + ", " + describe_worlds(study.result->scenario);
        for (Series& series : chart.series) series.weight *= 1.5;
        const Plot plot = draw_chart(canvas, chart, room_left(), ui.theme.palette());
        if (ui.whole_fronts) pick_a_run(ui, *study.result, plot);
      },
      kNoScroll);
}

}  // namespace dronetwin
