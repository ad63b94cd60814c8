#pragma once

#include "gui/ui.hpp"

// A file each. A panel draws itself into a box of the window, and acts on what the user does there.
namespace dronetwin {

void top_bar_panel(Ui& ui, const Box& box);
void controls_panel(Ui& ui, const Box& box);
void figures_panel(Ui& ui, const Box& box);
void timeline_panel(Ui& ui, const Box& box);
void lesson_panel(Ui& ui, const Box& box);

void worlds_panel(Ui& ui, Box box);
void charts_panel(Ui& ui, const Box& box);
void inspector_panel(Ui& ui, const Box& box);
void knowledge_panel(Ui& ui, const Box& box);
void race_panel(Ui& ui, Box box);
void pareto_panel(Ui& ui, Box box);
void trust_panel(Ui& ui, Box box);
void editor_panel(Ui& ui, Box box);

/// A slider over the range that suits the rule's checker.
bool threshold_slider(const std::string& id, Rule& rule, const World& world);
std::optional<std::size_t> checker_combo(const std::string& id, std::string_view shown);

}  // namespace dronetwin
