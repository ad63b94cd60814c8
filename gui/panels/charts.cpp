#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gui/model/exports.hpp"
#include "gui/panels/panels.hpp"
#include "io/chart/draw.hpp"
#include "studies/run/charts.hpp"

namespace dronetwin {
namespace {

/// Gives the charts that a lesson names, or else as many as have room.
std::vector<Chart> charts_to_show(const Session& session, std::vector<Chart> all) {
  constexpr std::size_t kMostCharts = 4;
  std::vector<Chart> named;
  for (const std::string_view name :
       session.lesson ? Names(session.lesson->run().charts) : Names()) {
    const auto chart =
        std::ranges::find_if(all, [&](const Chart& one) { return is_called(one, name); });
    if (chart == all.end()) continue;
    // The whole range of the utility would leave a band only a few pixels.
    if (name == "utility") chart->y = {};
    named.push_back(*chart);
  }
  if (!named.empty()) return named;
  // The age also shows when updates came, so it can stand in for their chart.
  if (all.size() > kMostCharts && is_called(all[all.size() - 2], "age")) all.pop_back();
  if (all.size() > kMostCharts) all.erase(all.begin() + kMostCharts - 1, all.end() - 1);
  return all;
}

/// The last chart has the numbers of the time axis, and needs the least room if there are many.
Box box_of_chart(Box room, std::size_t index, std::size_t count, double em) {
  const double last_share = count > 2 ? 0.85 : count == 2 ? 1.05 : 1;
  const Box last =
      cut_bottom(room, last_share * room.height() / static_cast<double>(count), 0.3 * em);
  return index + 1 == count ? last : row_of(room, index, count - 1, 0.3 * em);
}

/// True while the pointer is on the line.
bool drag_threshold(Ui& ui, const Plot& plot) {
  const double threshold = ui.session.settings().manager.rules.front().limit();
  const double y = plot.pixel({0, threshold}).y;
  const double reach = 0.45 * ui.em();
  const double tall = std::max(reach, ui.theme.least_control / 2);
  hot_area("threshold line",
           {{plot.area.low.x, y - tall}, {plot.area.high.x + 2 * reach, y + tall}});
  const bool held = ImGui::IsItemActive();
  const bool near = held || ImGui::IsItemHovered();
  ScreenCanvas canvas;
  const Vec2 grip{plot.area.high.x + reach, y};
  const double r = (near ? 0.36 : 0.28) * ui.em();
  for (const double way : {1.0, -1.0})
    canvas.polygon(
        {grip + Vec2{-r, -1.5} * way, grip + Vec2{0, -1.5 - r} * way, grip + Vec2{r, -1.5} * way},
        ui.theme[Ink::text]);
  if (near) tooltip(fmt::format("Threshold {:.3g}. Drag to change it.", threshold));
  if (!held) {
    ui.threshold_drag_top.reset();
    return near;
  }
  if (!ui.threshold_drag_top) ui.threshold_drag_top = plot.y.value(1);
  const double steps = std::pow(10, 2 - std::floor(std::log10(*ui.threshold_drag_top)));
  if (ImGui::IsMouseDragging(0, 1))
    ui.set("manager.threshold", std::round(steps * std::max(0.0, plot.value(pointer()).y)) / steps);
  return true;
}

/// A line through all the charts at the time under the pointer, with its values. A click goes
/// there.
void show_values(Ui& ui, std::span<const Plot> plots, std::span<const Sample> samples) {
  hot_area("chart values", {plots.front().area.low, plots.back().area.high});
  if (!ImGui::IsItemHovered() || samples.empty()) return;
  const double time = plots.front().value(pointer()).x;
  const Sample& sample = *std::ranges::min_element(
      samples, {}, [&](const Sample& s) { return std::abs(static_cast<double>(s.time) - time); });
  for (const Plot& plot : plots) {
    const double x = plot.pixel({static_cast<double>(sample.time), 0}).x;
    ScreenCanvas().segment({x, plot.area.low.y}, {x, plot.area.high.y}, {ui.theme[Ink::muted]});
  }
  std::string text = fmt::format("time {}{}\nphysical utility {:.2f}\ntwin utility {:.2f}\n",
                                 sample.time, sample.updated ? ", update sent" : "",
                                 sample.utility_physical, sample.utility_digital);
  for (const double distance : sample.distances) text += fmt::format("distance {:.3g}\n", distance);
  if (sample.account && !sample.thresholds.empty())
    text += fmt::format("threshold {:.3g}\nspent {:.3g} of {:.3g}\n", sample.thresholds.front(),
                        sample.account->spent, sample.account->allowance);
  if (sample.bias)
    text +=
        fmt::format("bias {:.2f}°, learned {:.2f}°\n", sample.bias->truth, sample.bias->estimate);
  if (has_real_link(ui.session.timeline.script()))
    text += fmt::format("age {}{}{}{}\n", sample.age, sample.ticks_out > 0 ? ", outage" : "",
                        sample.ticks_stalled > 0 ? ", stall" : "",
                        sample.lost_update ? ", update lost" : "");
  tooltip(text + counted(sample.updates_so_far, "update") + " so far");
  if (ImGui::IsItemClicked())
    ui.later(
        [&ui, tick = sample.time - ui.session.settings().scene.time] { ui.session.seek(tick); });
}

}  // namespace

void charts_panel(Ui& ui, const Box& box) {
  const Moment& now = ui.session.timeline.now();
  const std::vector<Sample> samples =
      ui.whole_run ? now.whole_run() : std::vector(now.recent.begin(), now.recent.end());
  std::vector<Chart> charts = run_charts(samples, ui.session.worlds());
  add_pinned_run(ui.session, charts);
  charts = charts_to_show(ui.session, std::move(charts));
  const auto& lesson = ui.session.lesson;
  const auto least_span = static_cast<double>(std::min<Time>(
      Moment::kRecentTicks, lesson ? lesson->lesson.pause_at : ui.session.settings().steps));
  for (Chart& chart : charts) {
    chart.x.low = chart.x.low.value_or(static_cast<double>(ui.session.settings().scene.time));
    chart.x.high = std::max(chart.x.high.value_or(0), *chart.x.low + least_span);
    chart.x.numbered = &chart == &charts.back();
  }
  const auto distance =
      std::ranges::find_if(charts, [](const Chart& chart) { return is_called(chart, "distance"); });
  if (distance != charts.end()) {
    if (ui.threshold_drag_top) distance->y.high = ui.threshold_drag_top;
    // An unseen point, which leaves room to drag the threshold upwards.
    distance->series.push_back(
        {.points = {{0, 1.2 * distance->guides.front().at}}, .join = Join::none});
  }

  card(
      "charts", box,
      [&] {
        Box room = room_left();
        const Box foot = cut_bottom(room, 1.1 * ui.em() + 1.3 * ui.theme.spare());
        ScreenCanvas canvas;
        std::vector<Plot> plots;
        plots.reserve(charts.size());
        for (std::size_t i = 0; i < charts.size(); ++i)
          plots.push_back(draw_chart(canvas, charts[i],
                                     box_of_chart(room, i, charts.size(), ui.em()),
                                     ui.theme.palette()));
        const bool can_drag = distance != charts.end() && !ui.session.settings().manager.target();
        if (!can_drag || !drag_threshold(ui, plots[distance - charts.begin()]))
          show_values(ui, plots, samples);
        canvas.text({plots.back().area.centre().x, foot.centre().y - 0.2 * ui.em()}, "time",
                    {ui.theme[Ink::muted], 0.5});
        if (ui.presenting) return;
        ImGui::SetCursorScreenPos(
            im(Vec2{foot.high.x - 5.2 * ui.em() - 1.4 * ui.theme.spare(), foot.low.y}));
        small_checkbox(
            "whole run", ui.whole_run,
            fmt::format("Show it all, in place of the last {} ticks", Moment::kRecentTicks));
      },
      kNoScroll);
}

}  // namespace dronetwin
