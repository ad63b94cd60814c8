#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gui/model/exports.hpp"
#include "gui/model/manager_choices.hpp"
#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/chart/draw.hpp"
#include "io/scene/describe.hpp"
#include "studies/fronts/charts.hpp"
#include "studies/fronts/score_views.hpp"
#include "studies/fronts/verdict_views.hpp"

namespace dronetwin {
namespace {

void choose_checkers(ParetoStudy& study, const ManagerSettings& manager) {
  if (!ImGui::BeginTable("checkers", 2, ImGuiTableFlags_SizingStretchProp)) return;
  for (const Checker* checker : checkers()) {
    if (checker->never_updates() || !can_run_under(*checker, manager)) continue;
    ImGui::TableNextColumn();
    bool on = std::ranges::count(study.checkers, checker) > 0;
    if (!checkbox(checker->name, on, checker->help)) continue;
    on ? study.checkers.push_back(checker) : static_cast<void>(std::erase(study.checkers, checker));
  }
  ImGui::EndTable();
}

void chart_choices(Ui& ui, const ScoresByError& scores) {
  label("Show", Font::bold);
  if (option_button("The verdict", !ui.whole_fronts, "The mean fronts near the target"))
    ui.whole_fronts = false;
  ImGui::SameLine();
  if (option_button("Single runs", ui.whole_fronts, "The Pareto fronts, whose runs you can play"))
    ui.whole_fronts = true;
  checkbox("bytes in place of updates", ui.session.pareto.by_bytes,
           "All that the checker reads and the updates carry");
  if (!ui.whole_fronts || ui.session.pareto.by_bytes || ui.shown_error >= scores.size())
    ui.shown_error = 0;
  if (!ui.whole_fronts) return;
  checkbox("the error itself", ui.plain_deviation,
           "In place of its share of the error of a twin that is never updated");
  if (ui.session.pareto.by_bytes) return;
  std::vector<std::string_view> titles;
  titles.reserve(scores.size());
  for (const ScenarioScore& score : scores) titles.emplace_back(score.judging.title);
  field_name("Error");
  if (const auto picked = combo("shown error", titles[ui.shown_error], titles))
    ui.shown_error = *picked;
  annotate("shown error", "The error that the fronts are drawn by");
}

void costs_table(const Ui& ui, const ScenarioScore& score) {
  const Cost cost = ui.session.pareto.by_bytes ? kBytes : kUpdates;
  TableRows rows{{"checker", std::string(kCostNames[cost]), "hypervolume"}};
  for (const CheckerScore& checker : score.checkers) {
    rows.push_back({checker.name, target_cost_text(checker.at_target[cost], cost),
                    share_text(checker.seed_hypervolume.mean())});
  }
  table("hypervolumes", rows, {1, 0.8F, 1.1F});
  aside(
      "The cost is that of reaching the target. The hypervolume is a mean over the seeds, and a "
      "larger one is a better front as a whole.");
}

void say_verdict(const Ui& ui, const Verdict& verdict) {
  const Verdicts one(&verdict, 1);
  paragraph(headline(one, ui.session.pareto.by_bytes ? kBytes : kUpdates), Font::bold);
  std::string rest = target_sentence(one);
  for (const std::string& caveat : caveats(one))
    rest +=
        " " + (caveat == kSharedDraws ? "The twin shares random draws with the physical world, "
                                        "which no real twin could; condition III gives it its own."
                                      : caveat);
  aside(rest);
}

void show_progress(Background& job) {
  if (button("Stop###sweep", "Stop the sweep. An earlier result stays")) return job.cancel();
  const std::optional<double> left = job.seconds_left();
  const std::string text = left ? duration_for_people(std::ceil(*left)) + " left" : "";
  ImGui::SameLine();
  ImGui::ProgressBar(px(job.share_done()), {-FLT_MIN, 0}, text.c_str());
}

void offer_to_keep(Ui& ui) {
  if (button("Export…", "Write the sweep's folder, with its tables, its charts and its report"))
    ask_to_export_sweep(ui);
  ImGui::SameLine();
  if (button("Command…", "Show the command that repeats this sweep")) show_sweep_command(ui);
}

void draw_unfinished(const Ui& ui, const ParetoStudy& study) {
  ScreenCanvas canvas;
  if (!study.arrived)
    return canvas.text(room_left().centre(), "Press Sweep to try every threshold on this scene.",
                       {ui.theme[Ink::muted], 0.5});
  aside(study.job.running()
            ? "Each point is a run. The verdict comes when all are done."
            : "The sweep was stopped, so it has no verdict. Each point is a run that was done.");
  draw_chart(canvas, study.arrived->chart(), room_left(), ui.theme.palette());
}

void sweep_controls(Ui& ui) {
  ParetoStudy& study = ui.session.pareto;
  const Scenario& settings = ui.session.settings();
  label("Sweep this scene", Font::bold);
  study.adapt_to(settings.manager);
  choose_checkers(study, settings.manager);
  const Scenario to_sweep = ui.session.from_the_start();
  if (has_a_bound(to_sweep))
    checkbox("and the bound", study.bound,
             "The least deviation that any schedule could reach with the paper's twin on an ideal "
             "link, knowing the "
             "whole run beforehand. It takes longer");
  auto seeds = static_cast<double>(study.seeds);
  field_name("Seeds");
  if (slider("seeds", seeds, 1, 50, "%.0f"))
    study.seeds = static_cast<std::uint64_t>(std::clamp(seeds, 1.0, 1000.0));
  annotate("seeds", fmt::format("Each threshold is run with seeds 1 to this, for {}",
                                counted(settings.steps, "step")));
  if (study.job.running()) {
    show_progress(study.job);
  } else if (option_button("Sweep###sweep", true, "", -FLT_MIN) && !study.checkers.empty()) {
    ui.later([&ui] { ui.session.sweep(); });
  }
  if (!study.result) return;
  offer_to_keep(ui);
  if (!study.order->is_of(to_sweep))
    paragraph("The settings have changed since this sweep.", Font::small_bold, ui.theme[Ink::red]);
  ImGui::Spacing();
  chart_choices(ui, study.result->by_error);
  costs_table(ui, study.result->by_error[ui.shown_error]);
}

void pick_a_run(Ui& ui, const ScenarioScore& score, const Plot& plot) {
  hot_area("fronts", plot.area.grown(0.4 * ui.em()));
  if (!ImGui::IsItemHovered()) return;
  const auto pixel = [&](const Tradeoff& point) {
    const Vec2 at = front_position(score.reference(), point);
    return plot.pixel({ui.plain_deviation ? point.error : at.x, at.y});
  };
  double reach = ui.em();
  const CheckerScore* owner = nullptr;
  Tradeoff nearest;
  for (const CheckerScore& checker : score.checkers) {
    if (checker.is_bound) continue;
    for (const Tradeoff& point :
         (ui.session.pareto.by_bytes ? checker.bytes_front : checker.front).points()) {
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
                      ui.session.pareto.by_bytes
                          ? bytes_for_people(nearest.cost)
                          : counted(static_cast<std::uint64_t>(nearest.cost), "update"),
                      nearest.error));
  if (!ImGui::IsItemClicked()) return;
  after_saving(ui, [&session = ui.session, run = ui.session.pareto.order->run_of(*owner, nearest)] {
    session.lesson.reset();
    session.start(run);
    session.view = View::worlds;
    session.playing = true;
  });
}

}  // namespace

void pareto_panel(Ui& ui, Box box) {
  ParetoStudy& study = ui.session.pareto;
  card("sweep", cut_right(box, 17.5 * ui.em(), ui.gap()), [&] { sweep_controls(ui); });
  card(
      "pareto", box,
      [&] {
        if (!study.result || study.job.running()) return draw_unfinished(ui, study);
        say_verdict(ui, study.result->verdict);
        if (ui.whole_fronts)
          aside("A point is a run that none of its checker beats. Click one to play it.");
        ScreenCanvas canvas;
        const ScenarioScore& score = study.result->by_error[ui.shown_error];
        Chart chart = !ui.whole_fronts
                          ? verdict_chart(study.result->verdict,
                                          ui.session.pareto.by_bytes ? kBytes : kUpdates)
                      : ui.session.pareto.by_bytes ? bytes_fronts_chart(score)
                                                   : fronts_chart(score);
        if (ui.whole_fronts && ui.plain_deviation) chart = with_plain_error(chart, score);
        chart.title =
            printable(ui.session.label()) + ", " + describe_worlds(study.order->scene.scenario);
        for (Series& series : chart.series) series.weight *= 1.5;
        const Plot plot = draw_chart(canvas, chart, room_left(), ui.theme.palette());
        if (ui.whole_fronts) pick_a_run(ui, score, plot);
      },
      kNoScroll);
}

}  // namespace dronetwin
