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
double scale_for(const Surface& surface, const Ui& ui) {
  const Vec2 window = surface.size();
  const double density = surface.density();
  const std::optional<double> chosen = ui.chosen_scale;
  if (ui.presenting) {
    // Few panels are left, and the worlds need the fewest ems of all.
    const Vec2 needed = ui.session.view <= View::knowledge ? Vec2{800, 600} : Vec2{880, 640};
    return std::floor(20 * std::max(0.6, std::min(window.x / needed.x, window.y / needed.y))) / 20;
  }
  const double most = std::max(0.6, std::min(window.x / kLeastSize.x, window.y / kLeastSize.y));
  const double scale = chosen ? std::min(*chosen * density, 1.1 * most)
                              : std::min(most, std::max(density, 0.85 * most));
  return std::floor(scale * 20 + 1e-9) / 20;
}

}  // namespace

void Dashboard::render(double seconds) {
  constexpr double kFingertip = 32;
  Surface& surface = window_.surface;
  surface.fill_screen(ui.presenting);
  ui.theme.scale = scale_for(surface, ui);
  ui.theme.least_control = surface.is_touched() ? kFingertip * surface.density() : 0;
  const std::string title = printable(ui.session.label()) +
                            (ui.session.layout.unsaved() ? " (unsaved)" : "") + " - dronetwin";
  if (std::exchange(title_, title) != title) surface.set_title(title);
  if (std::exchange(loads_, ui.session.loads()) != ui.session.loads()) {
    ui.inspected.reset();
    ui.unfolded = sections_to_unfold(ui.session.timeline.script());
  }
  const World& world = ui.session.worlds().physical_world();
  if (ui.inspected && !std::ranges::binary_search(world.drones, *ui.inspected, {}, &SceneDrone::id))
    ui.inspected.reset();
  ui.following = ui.following && ui.inspected;
  window_.render(ui.theme, seconds, [&] {
    steer_focus(ui.keys);
    act_on_keys(ui);
    lay_out_panels(ui, {{}, surface.size()});
    show_dialog(ui);
  });
  ui.keys.clear();
  for (const auto& action : std::exchange(ui.pending, {})) ui.attempt(action);
  // A whole drag is one step of undo.
  if (ImGui::IsAnyItemActive()) return;
  ui.session.end_gesture();
  if (ui.session.layout.commit()) ui.session.adopt_layout();
}

bool Dashboard::frame() {
  const Clock::time_point start = Clock::now();
  Input input = window_.poll();
  if (input.any || ui.session.busy() || !ui.pending.empty()) last_change_ = start;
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
  if (png) render(0);  // the first still had the frame of the dialog that asked for it
  if (png && ui.attempt([&] { write_file(*png, window_.png()); }))
    ui.session.notice = "Wrote " + *png;
  window_.surface.show();
  drawing_took_ = Clock::now() - drawing;
  return true;
}

bool Dashboard::run() {
  for (bool asked = false; !ui.quit || ui.session.export_job.running();) {
    const Clock::time_point start = Clock::now();
    std::this_thread::sleep_until(start + rest_after(frame()));
    if (!interrupted() || std::exchange(asked, true)) continue;
    if (!has_unsaved_work(ui.session)) return false;
    after_saving(ui, [this] { ui.quit = true; });
    wake();
  }
  return true;
}

std::optional<std::string> Dashboard::still(int multiple) {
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
  std::string png = window_.png(multiple);
  window_.surface.show();
  return png;
}

}  // namespace dronetwin
