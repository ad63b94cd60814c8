#include <fmt/format.h>

#include "gui/panels/dialogs.hpp"
#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

constexpr auto kViewTabs = std::to_array<std::array<const char*, 2>>(
    {{"Worlds", "The physical world and its twin, side by side"},
     {"Overlay", "One over the other, with a line from each drone to its twin"},
     {"Knowledge", "Both pheromone graphs, and their difference"},
     {"Race", "Several checkers against the same physical world"},
     {"Pareto", "Sweep the thresholds, and see what each buys"},
     {"Trust", "Align the two traces, and audit the twin for systematic error"},
     {"Editor", "Add, move, turn and delete drones and objects"}});
static_assert(kViewTabs.size() == kViewNames.size());

void menu(const Ui& ui, const char* name, std::string_view help,
          const std::function<void()>& items) {
  ImGui::SameLine();
  if (button(name, help)) ImGui::OpenPopup(name);
  ImGui::SetNextWindowPos({ImGui::GetItemRectMax().x, ImGui::GetItemRectMax().y + 4},
                          ImGuiCond_Always, {1, 0});
  if (!ImGui::BeginPopup(name)) return;
  items();
  if (ui.pressed("Escape")) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

void lesson_items(Ui& ui) {
  int number = 0;
  for (const BuiltinFile& file : builtin_files(kLessons)) {
    if (!menu_item(fmt::format("{}. {}", ++number, file.summary()))) continue;
    after_saving(ui, [&ui, file] {
      ui.session.start_lesson(load_lesson(Field(builtin_reference(file.name), {})));
    });
  }
  ImGui::Separator();
  if (!menu_item("Open a lesson file…")) return;
  after_saving(ui, [&ui] {
    ask_to_open(ui, "Open a lesson", {".yaml", ".yml"}, [&ui](const std::string& path) {
      ui.session.start_lesson(load_lesson(Field(path, {})));
    });
  });
}

void panel_items(Ui& ui) {
  for (std::size_t i = 0; i < kPanelNames.size(); ++i) {
    const auto panel = static_cast<Panel>(i);
    const std::string name(kPanelNames[i]);
    if (bool shown = !ui.hidden.contains(panel);
        checkbox(name, shown, "Show or hide it (H)") && ui.hidden.erase(panel) == 0)
      ui.hidden.insert(panel);
    ImGui::SameLine(px(8 * ui.em() + ui.theme.spare()));
    if (!option_button("maximise##" + name, ui.maximised == panel, "Give it the whole window (M)"))
      continue;
    ui.maximised = ui.maximised == panel ? std::nullopt : std::optional(panel);
    ImGui::CloseCurrentPopup();
  }
}

void display_items(Ui& ui) {
  if (menu_item("Present", "P")) ui.later([&ui] { ui.presenting = true; });
  ImGui::Separator();
  panel_items(ui);
  ImGui::Separator();
  for (const bool dark : {true, false}) {
    if (menu_item(dark ? "Dark" : "Light", "T", ui.theme.dark == dark))
      ui.later([&ui, dark] { ui.theme.dark = dark; });
  }
  ImGui::Separator();
  if (menu_item("Scale to the window", nullptr, !ui.chosen_scale)) ui.chosen_scale.reset();
  for (const double scale : {0.8, 1.0, 1.25, 1.5, 2.0, 3.0}) {
    if (menu_item(fmt::format("{:.0f}%", 100 * scale), nullptr, ui.chosen_scale == scale))
      ui.chosen_scale = scale;
  }
  ImGui::Separator();
  label("As far as the window has room.", Font::small, ui.theme[Ink::muted]);
}

}  // namespace

void top_bar_panel(Ui& ui, const Box& box) {
  Session& session = ui.session;

  ImGui::GetBackgroundDrawList()->AddRectFilled(im(box.low), im(box.high), im(ui.theme.backdrop()));
  card(
      "top bar", box,
      [&] {
        ImGui::AlignTextToFramePadding();
        label("dronetwin", Font::bold);
        ImGui::SameLine(px(6.5 * ui.em()));
        for (std::size_t i = 0; i < kViewTabs.size(); ++i) {
          const auto view = static_cast<View>(i);
          if (option_button(kViewTabs[i][0], session.view == view,
                            fmt::format("{} ({})", kViewTabs[i][1], i + 1))) {
            ui.later([&session, view] { session.view = view; });
          }
          ImGui::SameLine();
        }
        const double menus = box.high.x - 16.6 * ui.em();
        const std::string notice =
            session.export_job.running()
                ? fmt::format("Exporting: {:.0f}%", 100 * session.export_job.share_done())
                : printable(as_utf8(session.notice));
        ImGui::SameLine(0, px(ui.em()));
        label(shortened(notice, static_cast<std::size_t>(std::max(
                                    2.0, (menus - ImGui::GetCursorPosX()) / (0.42 * ui.em())))),
              Font::small, ui.theme[Ink::muted]);
        annotate("notice", notice);
        ImGui::SameLine(px(menus));
        ImGui::Dummy({0, 0});
        menu(ui, "Lessons", "Guided experiments of a minute or two", [&] { lesson_items(ui); });
        menu(ui, "File", "Open, save and export", [&] { file_menu_items(ui); });
        menu(ui, "Display", "Presenting, panels, theme and scale", [&] { display_items(ui); });
        ImGui::SameLine();
        if (button("Help", "The keys (F1)")) show_help(ui);
      },
      kNoScroll | ImGuiWindowFlags_NoBackground);
}

}  // namespace dronetwin
