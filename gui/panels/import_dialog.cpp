#include "gui/panels/dialogs.hpp"
#include "io/chart/draw.hpp"
#include "io/scene/tracks_picture.hpp"
#include "io/tracks/import.hpp"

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

void ask_for_columns(Ui& ui, const TrackFile& file, const ColumnChoice& choice,
                     const std::string& problem);

void show_import(Ui& ui, const TrackFile& file) {
  if (!ui.session.columns) return;
  const auto contents = [&ui, file, choice = *ui.session.columns,
                         figure = tracks_figure(ui.session.settings().scene)] {
    paragraph(capitalised(printable(choice.found.as_answer().condition)) + ".");
    draw_charts_side_by_side(ui, figure.charts);
    list_notes(ui, ui.session.notes);
    if (default_button("OK")) ui.dialog.reset();
    if (choice.header.empty()) return;
    ImGui::SameLine();
    if (button("Choose other columns…", "")) ask_for_columns(ui, file, choice, "");
  };
  ui.dialog = std::make_shared<Dialog>(Dialog{"The tracks are open", contents});
}

void import_later(Ui& ui, const TrackFile& file) {
  ui.later([&ui, file] {
    try {
      ui.session.import_tracks(file.path, file.flags, file.encoding);
      show_import(ui, file);
    } catch (const ImportQuestion& question) {
      ask_about_tracks(ui, file, question);
    }
  });
}

void ask_for_columns(Ui& ui, const TrackFile& file, const ColumnChoice& choice,
                     const std::string& problem) {
  std::array<std::optional<std::string>, 2> axes;
  if (choice.found.position.size() == 2)
    axes = {choice.found.position[0], choice.found.position[1]};
  const auto contents = [&ui, file, problem, axes, header = choice.header,
                         columns = choice.found]() mutable {
    paragraph("Which columns of " + printable(as_utf8(file.path)) + " hold the tracks?");
    if (!problem.empty()) aside(printable(problem));
    column_choice("Id", header, columns.id);
    column_choice("Time", header, columns.time);
    column_choice(columns.degrees ? "Longitude" : "x", header, axes[0]);
    column_choice(columns.degrees ? "Latitude" : "y", header, axes[1]);
    checkbox("Positions are in degrees", columns.degrees, "They become metres on a local plane");
    if (axes[0] && axes[1])
      std::tie(columns.position, columns.form) =
          std::tuple(std::vector{*axes[0], *axes[1]}, PositionForm::pair);
    if (columns.time) columns.row_per_frame = false;
    if (default_button("Import", !columns.position.empty()))
      import_later(ui, {file.path, file.encoding, columns.as_answer().flags});
    ImGui::SameLine();
    if (button("Cancel", "")) ui.dialog.reset();
  };
  ui.dialog = std::make_shared<Dialog>(Dialog{"Import tracks", contents});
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
    show_import(ui, {path, encoding});
  } catch (const ImportQuestion& question) {
    ask_about_tracks(ui, {path, encoding}, question);
  } catch (const WrongEncoding& wrong) {
    // Another file is at fault where a lesson names its scene.
    if (wrong.place.file != as_utf8(path)) throw;
    ask_for_encoding(ui, path, wrong);
  }
}

void ask_about_tracks(Ui& ui, const TrackFile& file, const ImportQuestion& question) {
  if (question.answers.empty() && !question.choice.header.empty())
    return ask_for_columns(ui, file, question.choice, question.cause);
  const auto contents = [&ui, file, question] {
    paragraph(question.cause + ".");
    for (std::size_t i = 0; i < question.answers.size(); ++i) {
      const Answer& answer = question.answers[i];
      TrackFile answered = file;
      std::erase_if(answered.flags,
                    [&](const Answer::Flag& flag) { return is_among(flag.name, answer.replaces); });
      answered.flags.insert(answered.flags.end(), answer.flags.begin(), answer.flags.end());
      if (button("Choice " + std::to_string(i + 1), "")) import_later(ui, answered);
      ImGui::SameLine();
      paragraph(capitalised(printable(answer.condition)) + ".");
    }
    if (!question.choice.header.empty()) {
      if (button("Choose other columns…", "")) ask_for_columns(ui, file, question.choice, "");
      ImGui::SameLine();
    }
    if (button("Cancel", "")) ui.dialog.reset();
  };
  ui.dialog = std::make_shared<Dialog>(Dialog{"How is this file meant?", contents});
}

}  // namespace dronetwin
