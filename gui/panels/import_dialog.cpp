#include "gui/panels/dialogs.hpp"

namespace dronetwin {
namespace {

void column_choice(const std::string& name, const std::vector<std::string>& header,
                   std::optional<std::string>& chosen) {
  field_name(name);
  const std::vector<std::string_view> names(header.begin(), header.end());
  if (const auto picked = combo("column " + name, chosen.value_or("choose…"), names))
    chosen = header[*picked];
  annotate("column " + name, "");
}

void show_notes(Ui& ui) {
  if (ui.session.notes.empty()) return;
  ui.dialog = std::make_shared<Dialog>(
      Dialog{"The tracks are open", [&ui, notes = std::exchange(ui.session.notes, {})] {
               for (const std::string& note : notes) paragraph(note, Font::small);
               if (default_button("OK")) ui.dialog.reset();
             }});
}

}  // namespace

void open_file(Ui& ui, const std::string& path) {
  try {
    ui.session.open(path);
    show_notes(ui);
  } catch (const ColumnsNeeded& needed) {
    ask_for_columns(ui, path, needed);
  }
}

void ask_for_columns(Ui& ui, const std::string& path, const ColumnsNeeded& needed) {
  const auto contents = [&ui, path, header = needed.header, columns = needed.found]() mutable {
    paragraph("Which columns of " + printable(as_utf8(path)) + " hold the tracks?");
    column_choice("Id", header, columns.id);
    column_choice("Time", header, columns.time);
    column_choice(columns.degrees ? "Longitude" : "x", header, columns.x);
    column_choice(columns.degrees ? "Latitude" : "y", header, columns.y);
    checkbox("Positions are in degrees", columns.degrees, "They become metres on a local plane");
    if (default_button("Import", columns.time && columns.x && columns.y)) {
      ui.later([&ui, path, columns] {
        ui.session.import_tracks(path, columns);
        ui.dialog.reset();
        show_notes(ui);
      });
    }
    ImGui::SameLine();
    if (button("Cancel", "")) ui.dialog.reset();
  };
  ui.dialog = std::make_shared<Dialog>(Dialog{"Import tracks", contents});
}

}  // namespace dronetwin
