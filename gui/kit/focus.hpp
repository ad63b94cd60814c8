#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

// The keyboard's way to every control. Dear ImGui's own takes Space and the arrows for good, and
// does not cross from one panel to the next.
namespace dronetwin {

/// What a key asks of the control that has the focus.
enum class Nudge { none, press, less, more };

/// Before the panels are drawn: moves the focus for this frame's keys.
void steer_focus(std::span<const std::string> keys);

/// Makes the last item a stop of Tab, and draws a ring around it while it has the focus. Under a
/// menu or a dialog, only that one's items are stops.
Nudge focusable(std::string_view name);

/// Puts `scope` before the names of the controls that `draw` makes, so that a control can be shown
/// in two panels.
void in_name_scope(std::string_view scope, const std::function<void()>& draw);
std::string scoped_name(std::string_view name);

/// Empty while the keys are the dashboard's own.
const std::string& focused_control();

/// True, once, if Enter was pressed and no control has the focus.
bool take_enter();

}  // namespace dronetwin
