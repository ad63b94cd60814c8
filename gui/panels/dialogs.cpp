#include "gui/panels/dialogs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gui/model/explain.hpp"

namespace dronetwin {

void show_dialog(Ui& ui) {
  static std::weak_ptr<Dialog> shown;
  const std::shared_ptr<Dialog> dialog = ui.dialog;  // alive even if its contents close it
  const bool same = dialog && shown.lock() == dialog;
  if (dialog && !ImGui::IsPopupOpen("dialog")) {
    ImGui::OpenPopup("dialog");
    shown = dialog;
  }
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({window.x / 2, window.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({px(38 * ui.em()), 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, im(Vec2{1.2, 1} * ui.em()));
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, im(Vec2{0.5, 0.5} * ui.em()));
  if (ImGui::BeginPopupModal(
          "dialog", nullptr,
          ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove)) {
    if (dialog && shown.lock() == dialog) {
      label(dialog->title, Font::bold);
      if (!dialog->error.empty()) paragraph(dialog->error, Font::regular, ui.theme[Ink::red]);
      dialog->contents();
      if (same && std::ranges::count(ui.keys, "Escape") > 0) ui.dialog.reset();
    }
    if (!ui.dialog || ui.dialog != shown.lock()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
  }
  ImGui::PopStyleVar(2);
}

bool has_unsaved_work(const Session& session) {
  return session.layout.unsaved() || session.has_unsaved_changes();
}

void after_saving(Ui& ui, const std::function<void()>& action) {
  if (!has_unsaved_work(ui.session)) return ui.later(action);
  ui.dialog = std::make_shared<Dialog>(
      Dialog{"Save the scene first?", [&ui, action] {
               if (ui.session.layout.unsaved())
                 paragraph("Your edits to " + printable(ui.session.label()) + " are not saved.");
               if (ui.session.has_unsaved_changes())
                 paragraph(fmt::format(
                     "The {} made during this run would be lost.",
                     counted(list_changes(ui.session.timeline.script().changes).size(), "change")));
               if (default_button("Save first")) save_scene(ui, action);
               ImGui::SameLine();
               if (button("Discard", "")) {
                 ui.dialog.reset();
                 ui.later(action);
               }
               ImGui::SameLine();
               if (button("Cancel", "")) ui.dialog.reset();
             }});
}

void open_scene(Ui& ui) {
  after_saving(ui, [&ui] {
    ask_to_open(ui, "Open a scene, or a file of tracks",
                {".yaml", ".yml", ".xml", ".csv", ".tsv", ".txt", ".gpx", ".gz"},
                [&ui](const std::string& path) { open_file(ui, path); });
  });
}

void save_scene(Ui& ui, const std::function<void()>& then) {
  const std::string& source = ui.session.source();
  ask_to_save(ui, "Save the scene", source.ends_with(".yaml") ? source : ui.session.label(),
              ".yaml", [&ui, then](const std::string& path) {
                ui.session.save(path);
                if (then) ui.later(then);
              });
}

}  // namespace dronetwin
