#include <fmt/format.h>

#include "gui/kit/platform.hpp"
#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

void run_keys(Ui& ui) {
  using enum Transport;
  for (const auto& [key, action] : {std::pair("R", reset),
                                    {"Shift+Left", previous_update},
                                    {"Left", back},
                                    {"B", backwards},
                                    {"Space", play},
                                    {"Right", step},
                                    {"Shift+Right", next_update}}) {
    if (ui.pressed(key)) transport(ui, action);
  }
  Session& session = ui.session;
  if (ui.pressed("Home")) ui.later([&] { session.seek(0); });
  if (ui.pressed("End"))
    ui.later([&] { session.seek(session.timeline.furthest().worlds.ticks()); });
  if (ui.pressed("Up")) change_speed(ui, 1);
  if (ui.pressed("Down")) change_speed(ui, -1);
  if (ui.pressed("U")) ui.later([&] { session.update_now(); });
  if (ui.pressed("K")) ui.later([&] { session.toggle_pin(); });
  if (ui.pressed("Ctrl+Z")) ui.later([&] { session.undo(); });
  if (ui.pressed("Ctrl+Y") || ui.pressed("Ctrl+Shift+Z")) ui.later([&] { session.redo(); });
  if (session.lesson && ui.pressed("PageDown")) step_lesson(ui, true);
  if (session.lesson && ui.pressed("PageUp")) step_lesson(ui, false);
}

void display_keys(Ui& ui) {
  if (ui.pressed("T")) ui.later([&ui] { ui.theme.dark = !ui.theme.dark; });
  if (ui.pressed("P")) ui.later([&ui] { ui.presenting = !ui.presenting; });
  if (ui.pressed("F")) ui.show_whole_world();
  if (ui.pressed("M")) ui.maximised = ui.maximised ? std::nullopt : ui.under_pointer;
  if (ui.pressed("H") && ui.under_pointer && !ui.maximised) {
    ui.hidden.insert(*ui.under_pointer);
    ui.session.notice = "Display brings it back.";
  }
  if (!ui.pressed("Escape") || ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) return;
  // One thing at a time.
  if (ui.maximised) return ui.maximised.reset();
  if (ui.inspected) return ui.inspected.reset();
  ui.later([&ui] { ui.presenting = false; });
}

}  // namespace

void show_help(Ui& ui) {
  ui.dialog = std::make_shared<Dialog>(
      Dialog{"Keys", [&ui] {
               table("keys",
                     {{"key", "does"},
                      {"Space", "play or pause"},
                      {"B", "play backwards"},
                      {"← and →", "one tick back or on"},
                      {"Shift+← and Shift+→", "to the previous or the next update"},
                      {"↑ and ↓", "faster or slower"},
                      {"Home and End", "to the first tick, or the last one played"},
                      {"U", "update the twin now"},
                      {"R", "start again with the present settings"},
                      {"K", "keep this run pinned, to compare the next with"},
                      {"PageDown and PageUp", "forward and back through a lesson"},
                      {fmt::format("1 to {}", kViewNames.size()), "the views"},
                      {"T", "light or dark"},
                      {"P", "present to a class, and back"},
                      {"M and H", "maximise or hide the panel under the pointer"},
                      {"Tab, Enter, ← and →", "go to a control, press it, change it"},
                      {"Wheel, drag, F", "zoom, pan, and show the whole world"},
                      {"Ctrl+click a slider", "type its value"},
                      {"Ctrl+Z, Ctrl+Y, Delete", "undo, redo, and delete in the editor"}},
                     {2, 3}, Font::small);
               aside("Rest the pointer on any control to read what it does.");
               if (default_button("Close")) ui.dialog.reset();
             }});
}

void act_on_keys(Ui& ui) {
  Session& session = ui.session;
  if (!ui.dialog && (!ui.keys.empty() || ImGui::IsMouseClicked(0))) session.notice.clear();
  for (std::size_t view = 0; view < kViewNames.size(); ++view) {
    if (ui.pressed(std::to_string(view + 1))) session.view = static_cast<View>(view);
  }
  if (session.view != View::editor) run_keys(ui);
  display_keys(ui);
  if (ui.pressed("Ctrl+O")) open_scene(ui);
  if (ui.pressed("Ctrl+S")) save_scene(ui);
  if (ui.pressed("Ctrl+Q") && !is_web_page()) after_saving(ui, [&ui] { ui.quit = true; });
  if (ui.pressed("F1")) show_help(ui);
}

}  // namespace dronetwin
