#include <fmt/format.h>

#include "gui/kit/platform.hpp"
#include "gui/model/exports.hpp"
#include "gui/model/link.hpp"
#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"
#include "io/files/output_file.hpp"
#include "io/scene/write.hpp"

namespace dronetwin {
namespace {

void export_text(Ui& ui, const std::string& title, const std::string& name,
                 const std::string& ending, const std::string& text) {
  ask_to_save(ui, title, name, ending, [&ui, text, ending](const std::string& path) {
    write_file(named_as(ending, path), text);
    ui.session.notice = "Wrote " + path;
  });
}

/// A command, with a way to get a file for it where it takes one.
struct Repetition {
  std::string title;
  std::optional<std::string> command;
  std::string without_command;
  std::string remark;
  std::string save_text;
  std::function<void()> save;
};

void show_repetition(Ui& ui, const Repetition& shown) {
  ui.dialog = std::make_shared<Dialog>(
      Dialog{shown.title, [&ui, shown] {
               paragraph(shown.command ? as_utf8(*shown.command) : shown.without_command);
               aside(shown.remark);
               if (button("Copy the command", "", shown.command.has_value()))
                 ImGui::SetClipboardText(shown.command->c_str());
               ImGui::SameLine();
               if (shown.save && button(shown.save_text, "")) ui.later(shown.save);
               if (shown.save) ImGui::SameLine();
               if (default_button("Close")) ui.dialog.reset();
             }});
}

void show_repeat(Ui& ui) {
  show_repetition(
      ui,
      {"Repeat what is on screen", repeat_command(ui.session),
       "This run is of a lesson, or of an edited layout, or has a trace or changes in mid-run, so "
       "it takes a file. Save it, and give it to dronetwin run or dronetwin gui.",
       "With gui in place of run and --frames DIR added, the same makes a picture of "
       "each tick for a video.",
       "Save as a file…", [&ui] {
         export_text(ui, "Save the run as a scene", ui.session.label() + "-run", ".yaml",
                     scenario_yaml(run_so_far(ui.session)));
       }});
}

void copy_link(Ui& ui) {
  const std::string link = page_address() + "#" + link_of(ui.session);
  set_clipboard_text(link);
  ui.dialog = std::make_shared<Dialog>(Dialog{
      "The link is on the clipboard", [&ui, link] {
        paragraph(shortened(link, 400));
        aside(link.starts_with("http")
                  ? "Whoever opens it sees this run or this lesson. It is in the address bar too."
                  : "The part from # on works behind the address of any copy of dronetwin.html.");
        if (default_button("Close")) ui.dialog.reset();
      }});
}

}  // namespace

void show_sweep_command(Ui& ui) {
  show_repetition(ui, {"Repeat this sweep", sweep_command(ui.session),
                       "No flags can describe this sweep's scene, so it takes a file. Export the "
                       "sweep to get one, and its command.",
                       "The command does the same runs, and writes their tables and their report.",
                       "Export…", [&ui] { ask_to_export_sweep(ui); }});
}

void ask_to_export_sweep(Ui& ui) {
  ask_to_save(ui, "Export the sweep into a folder", ui.session.label() + "-sweep", "",
              [&ui](const std::string& path) {
                export_sweep(ui.session, path);
                show_repetition(ui, {"Repeat this sweep",
                                     exported_sweep_command(path),
                                     "",
                                     "The folder gets the tables, the charts and report.html. This "
                                     "command repeats the sweep from it.",
                                     "",
                                     {}});
              });
}

void file_menu_items(Ui& ui) {
  const std::string& name = ui.session.label();
  if (menu_item("Open a scene…", "Ctrl+O")) open_scene(ui);
  if (menu_item("Save the scene…", "Ctrl+S")) save_scene(ui);
  ImGui::Separator();
  if (menu_item("Export the window as PNG…"))
    ask_to_save(ui, "Export the window", name, ".png",
                [&ui](const std::string& path) { ui.png_wanted = named_as(".png", path); });
  if (menu_item("Export the view as SVG…"))
    ui.later([&ui, name] {
      export_text(ui, "Export the view", fmt::format("{}-{}", name, view_name(ui.session.view)),
                  ".svg", view_svg(ui));
    });
  if (ui.session.view <= View::overlay && menu_item("Export the charts as SVG…"))
    export_text(ui, "Export the charts", name, ".svg", charts_svg(ui.session));
  if (menu_item("Export the run and its report…"))
    ask_to_save(ui, "Export the run into a folder", name + "-run", "",
                [&ui](const std::string& path) { export_run(ui.session, path); });
  if (menu_item("Repeat this run…")) show_repeat(ui);
  if (menu_item("Copy a link")) ui.later([&ui] { copy_link(ui); });
  if (ui.session.pareto.result && menu_item("Export the sweep…")) ask_to_export_sweep(ui);
  ImGui::Separator();
  if (is_web_page()) {
    if (menu_item("Licences")) show_licences();
  } else if (menu_item("Quit", "Ctrl+Q")) {
    after_saving(ui, [&ui] { ui.quit = true; });
  }
}

}  // namespace dronetwin
