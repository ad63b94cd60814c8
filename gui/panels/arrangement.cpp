#include "gui/panels/panels.hpp"

namespace dronetwin {
namespace {

/// True if the present view has it.
bool belongs(const Ui& ui, Panel panel) {
  const View view = ui.session.view;
  switch (panel) {
    case Panel::figures:
      return view <= View::knowledge;
    case Panel::lesson:
      return ui.session.lesson.has_value();
    case Panel::charts:
      return view <= View::overlay;
    case Panel::inspector:
      return view <= View::overlay && (ui.inspected || !ui.session.lesson);
    default:
      return true;
  }
}

bool lesson_names_charts(const Ui& ui) {
  return ui.session.lesson && !ui.session.lesson->run().charts.empty();
}

bool is_shown(const Ui& ui, Panel panel) {
  // Under a lesson's text the maps are lower, and one alone or a wide screen leaves room beside
  // them.
  const ImVec2 window = ImGui::GetIO().DisplaySize;
  const bool has_room = ui.session.view == View::overlay || lesson_names_charts(ui) ||
                        (ui.session.lesson && window.x > 1.6 * window.y);
  const bool for_a_class = panel == Panel::view || panel == Panel::lesson ||
                           panel == Panel::figures || (panel == Panel::charts && has_room);
  return belongs(ui, panel) && !ui.hidden.contains(panel) && (!ui.presenting || for_a_class);
}

void draw_view(Ui& ui, const Box& box) {
  switch (ui.session.view) {
    case View::knowledge:
      return knowledge_panel(ui, box);
    case View::race:
      return race_panel(ui, box);
    case View::pareto:
      return pareto_panel(ui, box);
    case View::trust:
      return trust_panel(ui, box);
    default:
      return worlds_panel(ui, box);
  }
}

void draw_panel(Ui& ui, Panel panel, const Box& box) {
  // In the order of `Panel`.
  constexpr std::array kDrawers{controls_panel, figures_panel,   lesson_panel,  draw_view,
                                charts_panel,   inspector_panel, timeline_panel};
  if (box.contains(pointer())) ui.under_pointer = panel;
  control_places()[std::string(kPanelNames[static_cast<std::size_t>(panel)]) + " panel"] = box;
  kDrawers[static_cast<std::size_t>(panel)](ui, box);
}

}  // namespace

void lay_out_panels(Ui& ui, Box box) {
  const double em = ui.em();
  const double gap = ui.gap();
  ui.under_pointer.reset();
  const Box top = cut_top(box, ui.presenting ? gap : 2.6 * em + ui.theme.spare());
  if (!ui.presenting) top_bar_panel(ui, top);
  box = {box.low + Vec2{gap, 0}, box.high - Vec2{gap, gap}};
  if (ui.session.view == View::editor) return editor_panel(ui, box);
  if (ui.maximised && belongs(ui, *ui.maximised)) return draw_panel(ui, *ui.maximised, box);

  const auto place = [&](Panel panel, Box (*cut)(Box&, double, double), double size) {
    if (is_shown(ui, panel)) draw_panel(ui, panel, cut(box, size, gap));
  };
  place(Panel::timeline, cut_bottom, 2.9 * em + ui.theme.spare());
  place(Panel::controls, cut_left, 17 * em + ui.theme.spare());
  place(Panel::lesson, cut_top, ui.session.lesson ? lesson_height(ui, box.width()) : 0);
  place(Panel::figures, ui.presenting ? cut_bottom : cut_top, (ui.session.pinned ? 5.5 : 4.5) * em);
  // A link needs its room, even beside the charts that a lesson names.
  const double share = lesson_names_charts(ui) && traffic_height(ui) == 0 ? 0.55 : 0.37;
  place(Panel::charts, cut_right, (is_shown(ui, Panel::view) ? share : 1) * box.width());
  place(Panel::inspector, cut_bottom, (ui.inspected ? 11.4 : 7.2) * em);
  if (is_shown(ui, Panel::view)) return draw_panel(ui, Panel::view, box);
  card("nothing", box, [] {});
}

}  // namespace dronetwin
