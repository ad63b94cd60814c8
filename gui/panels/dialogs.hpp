#pragma once

#include "gui/ui.hpp"

namespace dronetwin {

void show_dialog(Ui& ui);

/// Edits of the layout, or changes during the run.
bool has_unsaved_work(const Session& session);
/// Does `action`, but asks first if there is unsaved work.
void after_saving(Ui& ui, const std::function<void()>& action);

using PathAction = std::function<void(const std::string& path)>;

/// The dialog stays open, with the error, if the action throws. A web page shows the browser's
/// picker. A file that is picked alone goes to the action, and several go to `open_file`.
void ask_to_open(Ui& ui, const std::string& title, std::vector<std::string> endings,
                 const PathAction& action);
/// Asks again before it replaces a file. A name gets the `ending`; without one, it is a folder's.
void ask_to_save(Ui& ui, const std::string& title, const std::string& suggestion,
                 const std::string& ending, const PathAction& action);

void open_scene(Ui& ui);
/// Asks for a name, and does `then` once it is saved.
void save_scene(Ui& ui, const std::function<void()>& then = {});

void file_menu_items(Ui& ui);
// These two need a finished sweep.
void ask_to_export_sweep(Ui& ui);
void show_sweep_command(Ui& ui);

/// Opens a scene, a lesson or a file of tracks, and asks for its columns if it must.
void open_file(Ui& ui, const std::string& path, const Encoding& encoding = {});

/// A file of tracks, and the flags of the answers that the user has given about it.
struct TrackFile {
  std::string path;
  Encoding encoding{};
  std::vector<Answer::Flag> flags{};
};
void ask_about_tracks(Ui& ui, const TrackFile& file, const ImportQuestion& question);

}  // namespace dronetwin
