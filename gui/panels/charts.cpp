#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "gui/panels/panels.hpp"
#include "io/chart/draw.hpp"
#include "studies/run/charts.hpp"

namespace dronetwin {
namespace {

/// As faint lines under those of the present run.
void add_earlier_run(const EarlierRun& earlier, const Scenario& settings,
                     std::vector<Chart>& charts) {
  const std::vector<Chart> before = run_charts(earlier.samples, settings);
  const auto add = [](const Chart& from, Chart& to, const char* name) {
    Series faint = from.series.front();
    faint.name = name;
    faint.ink = Ink::muted;
    faint.opacity = 0.55;
    to.series.insert(to.series.begin(), std::move(faint));
  };
  add(before.front(), charts.front(), "before");
  charts.front().bands.front().name.clear();  // for room in the legend
  add(before.back(), charts.back(), "before");
  // Another checker has other units.
  if (earlier.checker == settings.manager.rules.front().checker) add(before[1], charts[1], "");
}

/// True while the pointer is on the line.
bool drag_threshold(Ui& ui, const Plot& plot) {
  const double threshold = ui.session.settings().manager.rules.front().limit();
  const double y = plot.pixel({0, threshold}).y;
  const double reach = 0.45 * ui.em();
  hot_area("threshold line",
           {{plot.area.low.x, y - reach}, {plot.area.high.x + 2 * reach, y + reach}});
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
                                 sample.time, sample.updated ? ", updated" : "",
                                 sample.utility_physical, sample.utility_digital);
  for (const double distance : sample.distances) text += fmt::format("distance {:.3g}\n", distance);
  if (sample.account && !sample.thresholds.empty())
    text += fmt::format("threshold {:.3g}\nspent {:.3g} of {:.3g}\n", sample.thresholds.front(),
                        sample.account->spent, sample.account->allowance);
  if (sample.bias)
    text +=
        fmt::format("bias {:.2f}°, learned {:.2f}°\n", sample.bias->truth, sample.bias->estimate);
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
  std::vector<Chart> charts = run_charts(samples, ui.session.settings());
  constexpr std::size_t kMostCharts = 4;
  if (charts.size() > kMostCharts) charts.erase(charts.begin() + kMostCharts - 1, charts.end() - 1);
  const auto& lesson = ui.session.lesson;
  if (lesson && lesson->earlier) add_earlier_run(*lesson->earlier, ui.session.settings(), charts);
  const auto least_span = static_cast<double>(std::min<Time>(
      Moment::kRecentTicks, lesson ? lesson->lesson.pause_at : ui.session.settings().steps));
  for (Chart& chart : charts) {
    chart.x.low = chart.x.low.value_or(static_cast<double>(ui.session.settings().scene.time));
    chart.x.high = std::max(chart.x.high.value_or(0), *chart.x.low + least_span);
    chart.x.numbered = &chart == &charts.back();
  }
  if (ui.threshold_drag_top) charts[1].y.high = ui.threshold_drag_top;
  // An unseen point, which leaves room to drag the threshold upwards.
  charts[1].series.push_back(
      {.points = {{0, 1.2 * charts[1].guides.front().at}}, .join = Join::none});

  card(
      "charts", box,
      [&] {
        Box room = room_left();
        const Box foot = cut_bottom(room, 1.1 * ui.em());
        ScreenCanvas canvas;
        std::vector<Plot> plots;
        const Box last = cut_bottom(room, 0.85 * room.height() / static_cast<double>(charts.size()),
                                    0.3 * ui.em());
        for (std::size_t i = 0; i < charts.size(); ++i) {
          plots.push_back(draw_chart(
              canvas, charts[i],
              i + 1 == charts.size() ? last : row_of(room, i, charts.size() - 1, 0.3 * ui.em()),
              ui.theme.palette()));
        }
        if (ui.session.settings().manager.target() || !drag_threshold(ui, plots[1]))
          show_values(ui, plots, samples);
        canvas.text({plots.back().area.centre().x, foot.centre().y - 0.2 * ui.em()}, "time",
                    {ui.theme[Ink::muted], 0.5});
        ImGui::SetCursorScreenPos(im(Vec2{foot.high.x - 5.2 * ui.em(), foot.low.y}));
        small_checkbox(
            "whole run", ui.whole_run,
            fmt::format("Show it all, in place of the last {} ticks", Moment::kRecentTicks));
      },
      kNoScroll);
}

}  // namespace dronetwin
