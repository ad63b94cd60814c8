#pragma once

#include "gui/ui.hpp"
#include "io/scene/settings.hpp"

// A file each. A panel draws itself into a box of the window, and acts on what the user does there.
namespace dronetwin {

/// Divides the window among those that are shown.
void lay_out_panels(Ui& ui, Box box);
/// The keys that work whichever are.
void act_on_keys(Ui& ui);
void show_help(Ui& ui);

void top_bar_panel(Ui& ui, const Box& box);
void controls_panel(Ui& ui, const Box& box);
void figures_panel(Ui& ui, const Box& box);
void timeline_panel(Ui& ui, const Box& box);
void lesson_panel(Ui& ui, const Box& box);
double lesson_height(const Ui& ui, double width);
/// Goes forward or back in the lesson, but asks first if that would drop unsaved work.
void step_lesson(Ui& ui, bool forward);

void worlds_panel(Ui& ui, Box box);
void charts_panel(Ui& ui, const Box& box);
void inspector_panel(Ui& ui, const Box& box);
void knowledge_panel(Ui& ui, const Box& box);
void race_panel(Ui& ui, Box box);
void pareto_panel(Ui& ui, Box box);
void trust_panel(Ui& ui, Box box);
void editor_panel(Ui& ui, Box box);

// The same pictures, on any canvas.
void draw_worlds(Canvas& canvas, const Ui& ui, Box box);
void draw_knowledge(Canvas& canvas, const Ui& ui, const Box& box);
void draw_layout(Canvas& canvas, const Ui& ui, const Viewport& view);
/// Draws the link with its packets. Gives the places of its two ends.
std::array<Box, 2> draw_traffic(Canvas& canvas, const Ui& ui, Box box);
/// Gives the height that this needs, which is 0 on an ideal link.
double traffic_height(const Ui& ui);
/// The present view, for print.
std::string view_svg(const Ui& ui);

/// What the buttons of the timeline and their keys do.
enum class Transport { reset, previous_update, back, backwards, play, step, next_update };
void transport(Ui& ui, Transport action);
/// By so many notches.
void change_speed(Ui& ui, int notches);

/// Draws the control that suits a row of the table of settings, with its name.
void setting_control(Ui& ui, const Setting& row);
/// Draws that too, but the threshold and its targets get their own controls.
void control_of(Ui& ui, const std::string& key);
/// A slider over the range that suits the rule's checker.
bool threshold_slider(const std::string& id, Rule& rule, const World& world);
/// Sets a number of bytes a tick.
bool bytes_slider(const std::string& id, double& bytes, const char* format);
std::optional<std::size_t> checker_combo(const std::string& id, std::string_view shown);
std::optional<std::size_t> behaviour_combo(const std::string& id, std::string_view shown);

}  // namespace dronetwin
