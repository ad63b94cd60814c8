#include "gui/panels/dialogs.hpp"
#include "io/chart/draw.hpp"
#include "io/tracks/import.hpp"
#include "io/tracks/picture.hpp"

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

void draw_charts_side_by_side(const Ui& ui, std::span<const Chart> charts) {
  Box box = room_left();
  box.high.y = box.low.y + 14 * ui.em();
  ScreenCanvas canvas;
  for (std::size_t i = 0; i < charts.size(); ++i)
    draw_chart(canvas, charts[i], column_of(box, i, charts.size(), 0.5 * ui.em()),
               ui.theme.palette());
  hot_area("picture of the tracks", box);
}

/// The warnings come first. A long list scrolls, so that the buttons stay on the screen.
void list_notes(const Ui& ui, const Notes& notes) {
  if (notes.empty()) return;
  const double lines = std::min(3.0 * static_cast<double>(notes.size()), 8.0);
  ImGui::BeginChild("notes", {0, px(lines * ui.em())});
  for (const std::string& note : notes) {
    if (is_warning(note)) paragraph(capitalised(note), Font::small_bold, ui.theme[Ink::red]);
  }
  for (const std::string& note : notes) {
    if (!is_warning(note)) paragraph(note, Font::small);
  }
  ImGui::EndChild();
}

void show_import(Ui& ui, const std::string& path, const Encoding& encoding) {
  if (!ui.session.columns) return;
  const auto contents = [&ui, path, encoding, choice = *ui.session.columns,
                         figure = tracks_figure(ui.session.settings().scene)] {
    paragraph("The fixes are from " + printable(describe(choice.found)) + ".");
    draw_charts_side_by_side(ui, figure.charts);
    list_notes(ui, ui.session.notes);
    if (default_button("OK")) ui.dialog.reset();
    if (choice.header.empty()) return;
    ImGui::SameLine();
    if (button("Choose other columns…", "")) ask_for_columns(ui, path, encoding, choice);
  };
  ui.dialog = std::make_shared<Dialog>(Dialog{"The tracks are open", contents});
}

/// The libraries of both the desktop and the browser know these.
constexpr auto kOfferedEncodings = std::to_array<std::string_view>(
    {"windows-1252", "utf-16", "windows-1250", "windows-1251", "windows-1253", "windows-1254",
     "windows-1257", "iso-8859-2", "iso-8859-15", "shift_jis", "gb18030", "big5", "euc-kr"});

void ask_for_encoding(Ui& ui, const std::string& path, const WrongEncoding& wrong) {
  const auto contents = [&ui, path, tried = wrong.tried, line = wrong.place.line,
                         chosen = kOfferedEncodings.front()]() mutable {
    paragraph("Which encoding is " + printable(as_utf8(path)) + " saved in?");
    aside("Its line " + std::to_string(line) + " is not text in " + tried +
          ". Programs on Windows in western Europe and the Americas often save windows-1252. What "
          "they call Unicode text is utf-16.");
    field_name("Encoding");
    if (const auto picked = combo("encoding", chosen, kOfferedEncodings))
      chosen = kOfferedEncodings[*picked];
    annotate("encoding", "");
    if (default_button("Open")) {
      ui.later([&ui, path, chosen] {
        ui.dialog.reset();
        open_file(ui, path, {std::string(chosen)});
      });
    }
    ImGui::SameLine();
    if (button("Cancel", "")) ui.dialog.reset();
  };
  ui.dialog = std::make_shared<Dialog>(Dialog{"Choose the encoding", contents});
}

}  // namespace

void open_file(Ui& ui, const std::string& path, const Encoding& encoding) {
  try {
    ui.session.open(path, encoding);
    show_import(ui, path, encoding);
  } catch (const ColumnsNeeded& needed) {
    ask_for_columns(ui, path, encoding, needed.choice, needed.what());
  } catch (const WrongEncoding& wrong) {
    // Another file is at fault where a lesson names its scene.
    if (wrong.place.file != as_utf8(path)) throw;
    ask_for_encoding(ui, path, wrong);
  }
}

void ask_for_columns(Ui& ui, const std::string& path, const Encoding& encoding,
                     const ColumnChoice& choice, const std::string& problem) {
  const auto contents = [&ui, path, encoding, problem, header = choice.header,
                         columns = choice.found]() mutable {
    paragraph("Which columns of " + printable(as_utf8(path)) + " hold the tracks?");
    if (!problem.empty()) aside(printable(problem));
    column_choice("Id", header, columns.id);
    column_choice("Time", header, columns.time);
    column_choice(columns.degrees ? "Longitude" : "x", header, columns.x);
    column_choice(columns.degrees ? "Latitude" : "y", header, columns.y);
    checkbox("Positions are in degrees", columns.degrees, "They become metres on a local plane");
    if (default_button("Import", columns.time && columns.x && columns.y)) {
      ui.later([&ui, path, encoding, columns] {
        ui.session.import_tracks(path, columns, encoding);
        show_import(ui, path, encoding);
      });
    }
    ImGui::SameLine();
    if (button("Cancel", "")) ui.dialog.reset();
  };
  ui.dialog = std::make_shared<Dialog>(Dialog{"Import tracks", contents});
}

}  // namespace dronetwin
