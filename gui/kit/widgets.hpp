#pragma once

#include <functional>
#include <map>
#include <optional>

#include "gui/kit/focus.hpp"
#include "gui/kit/screen_canvas.hpp"
#include "io/text/strings.hpp"

// Dear ImGui's widgets as the dashboard uses them. All text is shown as it is, never as a format.
namespace dronetwin {

/// Where each named control was last drawn. Tests click there.
std::map<std::string, Box, std::less<>>& control_places();

/// Names the last item, and shows `help` while the pointer rests on it.
void annotate(std::string_view name, std::string_view help);
void tooltip(std::string_view text);

/// Cuts a strip and a gap off one side of `box`, and gives the strip.
Box cut_top(Box& box, double size, double gap = 0);
Box cut_bottom(Box& box, double size, double gap = 0);
Box cut_left(Box& box, double size, double gap = 0);
Box cut_right(Box& box, double size, double gap = 0);
/// The `index`th of `count` equal parts.
Box column_of(const Box& box, std::size_t index, std::size_t count, double gap);
Box row_of(const Box& box, std::size_t index, std::size_t count, double gap);

/// A panel at a fixed place.
void card(const char* name, const Box& box, const std::function<void()>& contents,
          ImGuiWindowFlags flags = 0);
inline constexpr ImGuiWindowFlags kNoScroll =
    ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;
/// What is left of the present panel.
Box room_left();
/// Makes `box` an item that the pointer can hover, click and drag.
void hot_area(const char* name, const Box& box);
inline Vec2 pointer() { return vec(ImGui::GetMousePos()); }

void label(std::string_view text, Font face = Font::regular, std::optional<Colour> colour = {});
/// Breaks text into lines of this width. Dear ImGui would also break after the point of a number.
std::string broken_at_spaces(std::string_view text, Font face, float width);
/// Wrapped at the panel's edge.
void paragraph(std::string_view text, Font face = Font::regular, std::optional<Colour> colour = {});
void aside(std::string_view text);
/// Starts a row with a name, and leaves the rest of its width to the next widget.
void field_name(std::string_view name);

bool button(const std::string& text, std::string_view help, bool enabled = true, double width = 0);
/// A button that shows whether it is the chosen one of several.
bool option_button(const std::string& text, bool chosen, std::string_view help, double width = 0);
/// The one of a dialog that Enter presses.
bool default_button(const std::string& text, bool enabled = true);
bool menu_item(const std::string& text, const char* key = nullptr, bool ticked = false);
/// Lets Tab reach the last item, a text field, and Enter start typing there.
void focusable_field(std::string_view name);
bool checkbox(const std::string& text, bool& value, std::string_view help);
// These two are for the edge of a picture or a table.
void in_small_style(const std::function<void()>& draw);
void small_checkbox(const std::string& text, bool& value, std::string_view help);
/// Draws a row of a list, and returns true if it was clicked.
bool list_item(std::string_view text, bool selected, ImGuiSelectableFlags flags = 0);
/// Gives the choice that was picked in this frame.
std::optional<std::size_t> combo(const std::string& id, std::string_view shown, Names choices,
                                 Names helps = {});
/// It snaps to round values.
bool slider(const std::string& id, double& value, double low, double high, const char* format,
            bool in_log = false);
using RowColour = std::function<std::optional<Colour>(std::size_t row)>;
/// The first row is the header. Columns stretch by `weights`.
void table(const char* id, const TableRows& rows, std::initializer_list<float> weights,
           Font face = Font::regular, const RowColour& colour = {});

}  // namespace dronetwin
