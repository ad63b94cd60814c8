#include "gui/dashboard.hpp"

#include <algorithm>
#include <cmath>
#include <thread>

#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/files/output_file.hpp"

namespace dronetwin {
namespace {

using namespace std::chrono_literals;

constexpr Vec2 kLeastSize{1280, 720};

/// The layout needs `kLeastSize` times the scale. A larger window gets more room and larger text.
double scale_for(Vec2 window, std::optional<double> chosen) {
  const double most = std::max(0.6, std::min(window.x / kLeastSize.x, window.y / kLeastSize.y));
  const double scale =
      chosen ? std::min(*chosen, 1.1 * most) : std::min(most, std::max(1.0, 0.85 * most));
  return std::floor(scale * 20 + 1e-9) / 20;
}

void worlds_screen(Ui& ui, Box box) {
  charts_panel(ui, cut_right(box, 0.37 * box.width(), ui.gap()));
  if (ui.inspected || !ui.session.lesson)
    inspector_panel(ui, cut_bottom(box, (ui.inspected ? 9.4 : 7.2) * ui.em(), ui.gap()));
  worlds_panel(ui, box);
}

void lay_out_panels(Ui& ui, Box box) {
  const double em = ui.em();
  const View view = ui.session.view;
  top_bar_panel(ui, cut_top(box, 2.6 * em));
  box = {box.low + Vec2{ui.gap(), 0}, box.high - Vec2{ui.gap(), ui.gap()}};
  if (view == View::editor) return editor_panel(ui, box);
  timeline_panel(ui, cut_bottom(box, 2.9 * em, ui.gap()));
  controls_panel(ui, cut_left(box, 17 * em, ui.gap()));
  if (ui.session.lesson) lesson_panel(ui, cut_top(box, 6.6 * em, ui.gap()));
  if (view <= View::knowledge) figures_panel(ui, cut_top(box, 4.5 * em, ui.gap()));
  if (view == View::knowledge) return knowledge_panel(ui, box);
  if (view == View::race) return race_panel(ui, box);
  if (view == View::pareto) return pareto_panel(ui, box);
  if (view == View::trust) return trust_panel(ui, box);
  worlds_screen(ui, box);
}

}  // namespace

void Dashboard::render(double seconds) {
  ui.theme.scale = scale_for(window_.size(), ui.chosen_scale);
  window_.set_title(printable(ui.session.label()) +
                    (ui.session.layout.unsaved() ? " (unsaved)" : "") + " - dronetwin");
  const World& world = ui.session.worlds().physical_world();
  if (ui.inspected && !std::ranges::binary_search(world.drones, *ui.inspected, {}, &SceneDrone::id))
    ui.inspected.reset();
  window_.render(ui.theme, seconds, [&] {
    lay_out_panels(ui, {{}, window_.size()});
    show_dialog(ui);
  });
  for (const auto& action : std::exchange(ui.pending, {})) ui.attempt(action);
  // A whole drag is one step of undo.
  if (!ImGui::IsAnyItemActive() && ui.session.layout.commit()) ui.session.adopt_layout();
}

bool Dashboard::frame() {
  const Clock::time_point start = Clock::now();
  Input input = window_.poll();
  if (input.any || ui.session.busy()) last_change_ = start;
  // Tooltips and dialogs need a moment after the last input, and a covered window a repaint.
  if (start - last_change_ > 600ms && start - last_frame_ < 2s) return false;
  const double seconds = std::min(0.25, std::chrono::duration<double>(start - last_frame_).count());
  last_frame_ = start;
  ui.keys = std::move(input.keys);
  if (input.close) after_saving(ui, [this] { ui.quit = true; });

  const Clock::duration budget = std::clamp<Clock::duration>(16ms - drawing_took_, 5ms, 14ms);
  ui.attempt([&] { ui.session.advance(ui.dialog ? 0 : seconds, start + budget); });
  const Clock::time_point drawing = Clock::now();
  const std::optional<std::string> png =
      ui.dialog ? std::nullopt : std::exchange(ui.png_wanted, std::nullopt);
  render(seconds);
  if (png && ui.attempt([&] { write_file(*png, window_.png()); }))
    ui.session.notice = "Wrote " + *png;
  window_.show();
  drawing_took_ = Clock::now() - drawing;
  return true;
}

bool Dashboard::run() {
  for (bool asked = false; !ui.quit || ui.session.export_job.running();) {
    const Clock::time_point start = Clock::now();
    std::this_thread::sleep_until(start + rest_after(frame()));
    if (!interrupted() || std::exchange(asked, true)) continue;
    if (!ui.session.layout.unsaved()) return false;
    after_saving(ui, [this] { ui.quit = true; });
    last_change_ = Clock::now();
  }
  return true;
}

std::optional<std::string> Dashboard::still() {
  ui.session.playing = false;
  window_.poll();
  // Dear ImGui settles its tables in the second frame, and a view may start work in its first.
  for (int pass = 0; pass < 2; ++pass) {
    do {
      if (interrupted()) return std::nullopt;
      ui.session.advance(0, Clock::now() + 50ms);
      if (ui.session.pareto.job.running() || ui.session.trust.job.running())
        std::this_thread::sleep_for(5ms);
    } while (ui.session.busy());
    render(1.0 / 60);
  }
  std::string png = window_.png();
  window_.show();
  return png;
}

}  // namespace dronetwin
