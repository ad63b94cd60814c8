#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <set>

#include "gui/kit/platform.hpp"
#include "gui/panels/dialogs.hpp"
#include "io/files/output_file.hpp"

namespace dronetwin {
namespace {

namespace fs = std::filesystem;

class FileChooser {
 public:
  FileChooser(Ui& ui, std::string path, bool saving, std::vector<std::string> endings,
              PathAction action)
      : ui_(&ui),
        path_(std::move(path)),
        saving_(saving),
        endings_(std::move(endings)),
        action_(std::move(action)) {}

  void operator()() {
    bool chosen = list_folder();
    if (std::exchange(wants_typing_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-FLT_MIN);
    need_glyphs(path_);
    chosen |= ImGui::InputTextWithHint(
        "##path", "A file name or a path", &path_,
        ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_CallbackAlways, place_cursor,
        this);
    annotate("path", "");
    focusable_field("path");
    const bool replacing = !path_.empty() && path_ == to_replace_;
    if (replacing) paragraph("That file exists. Replace it?", Font::bold);
    chosen |= default_button(replacing ? "Replace" : saving_ ? "Save" : "Open", !path_.empty());
    ImGui::SameLine();
    if (button("Cancel", "")) ui_->dialog.reset();
    ImGui::SameLine(0, px(2 * ui_->em()));
    checkbox("all files", shows_all_, "Also those with other endings");
    if (chosen) choose();
  }

 private:
  enum class Cursor { as_it_is, over_all, at_the_end };

  /// Typing replaces the suggestion, but goes on behind a folder that was stepped into.
  static int place_cursor(ImGuiInputTextCallbackData* field) {
    const Cursor wanted =
        std::exchange(static_cast<FileChooser*>(field->UserData)->cursor_, Cursor::as_it_is);
    if (wanted == Cursor::as_it_is) return 0;
    field->CursorPos = field->SelectionEnd = field->BufTextLen;
    field->SelectionStart = wanted == Cursor::over_all ? 0 : field->BufTextLen;
    return 0;
  }

  void choose() {
    wants_typing_ = true;  // if the dialog stays, as after an error
    if (path_.empty()) return;
    std::error_code error;
    if (!endings_[0].empty() && fs::is_directory(path_, error)) {
      path_ = fs::path(path_) / "";
      cursor_ = Cursor::at_the_end;
      return;
    }
    if (saving_ && !endings_[0].empty() && !lowered(path_).ends_with(endings_[0])) {
      if (!ui_->attempt([&] { named_as(endings_[0], path_); })) return;  // that of another format
      path_ += endings_[0];
    }
    if (saving_ && path_ != to_replace_ && fs::is_regular_file(path_, error)) {
      to_replace_ = path_;
      return;
    }
    ui_->later([ui = ui_, asking = ui_->dialog, action = action_, path = path_] {
      action(path);
      if (ui->dialog == asking) ui->dialog.reset();
    });
  }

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
      if (is_file && !shows_all_ &&
          std::ranges::count(endings_, lowered(fs::path(name).extension().string())) == 0)
        continue;
      const std::string shown = as_utf8(name) + (is_file ? "" : "/");
      const bool clicked =
          list_item(shown, false,
                    ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups);
      if (ImGui::IsItemVisible()) annotate(shown, "");
      if (!clicked) continue;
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
  std::vector<std::string> endings_;
  PathAction action_;
  bool shows_all_ = false;
  bool wants_typing_ = true;
  Cursor cursor_ = Cursor::over_all;
  std::string to_replace_;
  std::optional<fs::path> listed_;
  std::set<std::pair<bool, std::string>> entries_;  ///< folders first
};

}  // namespace

void ask_to_open(Ui& ui, const std::string& title, std::vector<std::string> endings,
                 const PathAction& action) {
  if (is_web_page()) {
    ui.on_picked = action;
    ui.picker_takes_lessons = std::ranges::count(endings, ".yaml") > 0;
    return open_file_picker(std::vector<std::string_view>(endings.begin(), endings.end()));
  }
  ui.dialog = std::make_shared<Dialog>(
      Dialog{title, FileChooser(ui, "", false, std::move(endings), action)});
}

void ask_to_save(Ui& ui, const std::string& title, const std::string& suggestion,
                 const std::string& ending, const PathAction& action) {
  const std::string name = suggestion.ends_with(ending) ? suggestion : suggestion + ending;
  if (!is_web_page()) {
    ui.dialog =
        std::make_shared<Dialog>(Dialog{title, FileChooser(ui, name, true, {ending}, action)});
    return;
  }
  // The browser decides where a download goes.
  ui.later([&ui, action, file = fs::path(name).filename()] {
    ui.dialog.reset();
    action(file);
  });
}

}  // namespace dronetwin
