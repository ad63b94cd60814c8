#pragma once

#include "gui/ui.hpp"

namespace dronetwin {

void show_dialog(Ui& ui);

/// Does `action`, but asks first if the layout has unsaved edits.
void after_saving(Ui& ui, const std::function<void()>& action);

using PathAction = std::function<void(const std::string& path)>;

/// The dialog stays open, with the error, if the action throws.
void ask_to_open(Ui& ui, const std::string& title, const PathAction& action);
/// Asks again before it replaces a file.
void ask_to_save(Ui& ui, const std::string& title, const std::string& suggestion,
                 const PathAction& action);

void open_scene(Ui& ui);
/// Asks for a name, and does `then` once it is saved.
void save_scene(Ui& ui, const std::function<void()>& then = {});

/// Opens a scene or a file of tracks, and asks for its columns if it must.
void open_file(Ui& ui, const std::string& path);
void ask_for_columns(Ui& ui, const std::string& path, const ColumnsNeeded& needed);

}  // namespace dronetwin
