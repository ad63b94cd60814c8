#include "gui/panels/dialogs.hpp"

#include <imgui_stdlib.h>

#include <algorithm>
#include <set>

namespace dronetwin {
namespace {

namespace fs = std::filesystem;

class FileChooser {
 public:
  FileChooser(Ui& ui, std::string path, bool saving, PathAction action)
      : ui_(&ui), path_(std::move(path)), saving_(saving), action_(std::move(action)) {}

  void operator()() {
    bool chosen = list_folder();
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-FLT_MIN);
    chosen |= ImGui::InputTextWithHint(
        "##path", "A file name or a path", &path_,
        ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    annotate("path", "");
    const bool replacing = !path_.empty() && path_ == to_replace_;
    if (replacing) paragraph("That file exists. Replace it?", Font::bold);
    chosen |= button(replacing ? "Replace" : saving_ ? "Save" : "Open", "", !path_.empty());
    ImGui::SameLine();
    if (button("Cancel", "")) ui_->dialog.reset();
    if (!chosen || path_.empty()) return;
    std::error_code error;
    if (saving_ && !replacing && fs::is_regular_file(path_, error)) {
      to_replace_ = path_;
      return;
    }
    ui_->later([ui = ui_, asking = ui_->dialog, action = action_, path = path_] {
      action(path);
      if (ui->dialog == asking) ui->dialog.reset();
    });
  }

 private:
  void read_folder(const fs::path& folder) {
    listed_ = folder;
    entries_ = {{false, ".."}};
    std::error_code error;
    for (fs::directory_iterator entry(folder / ".", error), end; !error && entry != end;
         entry.increment(error)) {
      const std::string name = entry->path().filename();
      std::error_code ignored;
      if (!name.starts_with('.')) entries_.emplace(!entry->is_directory(ignored), name);
    }
  }

  /// True after a double click on a file.
  bool list_folder() {
    const fs::path folder = fs::path(path_).parent_path();
    if (listed_ != folder) read_folder(folder);
    std::error_code error;
    aside(as_utf8(fs::weakly_canonical(fs::absolute(folder / ".", error), error).string()));
    bool chosen = false;
    ImGui::BeginChild("files", {0, px(13 * ui_->em())}, true);
    for (const auto& [is_file, name] : entries_) {
      if (!ImGui::Selectable(
              (as_utf8(name) + (is_file ? "" : "/")).c_str(), false,
              ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups))
        continue;
      path_ =
          is_file
              ? folder / name
              : (folder / name / (saving_ ? fs::path(path_).filename() : "")).lexically_normal();
      if (path_ == "..") path_ += '/';
      chosen = is_file && ImGui::IsMouseDoubleClicked(0);
    }
    ImGui::EndChild();
    return chosen;
  }

  Ui* ui_;
  std::string path_;
  bool saving_;
  PathAction action_;
  std::string to_replace_;
  std::optional<fs::path> listed_;
  std::set<std::pair<bool, std::string>> entries_;  ///< folders first
};

}  // namespace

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

void after_saving(Ui& ui, const std::function<void()>& action) {
  if (!ui.session.layout.unsaved()) return ui.later(action);
  ui.dialog = std::make_shared<Dialog>(
      Dialog{"Save the scene first?", [&ui, action] {
               paragraph("Your edits to " + printable(ui.session.label()) + " are not saved.");
               if (button("Save first", "")) save_scene(ui, action);
               ImGui::SameLine();
               if (button("Discard", "")) {
                 ui.dialog.reset();
                 ui.later(action);
               }
               ImGui::SameLine();
               if (button("Cancel", "")) ui.dialog.reset();
             }});
}

void ask_to_open(Ui& ui, const std::string& title, const PathAction& action) {
  ui.dialog = std::make_shared<Dialog>(Dialog{title, FileChooser(ui, "", false, action)});
}

void ask_to_save(Ui& ui, const std::string& title, const std::string& suggestion,
                 const PathAction& action) {
  ui.dialog = std::make_shared<Dialog>(Dialog{title, FileChooser(ui, suggestion, true, action)});
}

void open_scene(Ui& ui) {
  after_saving(ui, [&ui] {
    ask_to_open(ui, "Open a scene, or a file of tracks",
                [&ui](const std::string& path) { open_file(ui, path); });
  });
}

void save_scene(Ui& ui, const std::function<void()>& then) {
  const std::string& source = ui.session.source();
  ask_to_save(ui, "Save the scene",
              source.ends_with(".yaml") ? source : ui.session.label() + ".yaml",
              [&ui, then](const std::string& path) {
                ui.session.save(path);
                if (then) ui.later(then);
              });
}

}  // namespace dronetwin
