#include "gui/kit/focus.hpp"

#include <imgui.h>
#include <imgui_internal.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace dronetwin {
namespace {

struct Focus {
  std::string name;
  std::string_view scope;
  std::vector<std::string> stops;  ///< in the order of drawing
  Nudge nudge = Nudge::none;
  bool has_moved = false;
};

Focus& the_focus() {
  static Focus focus;
  return focus;
}

}  // namespace

void steer_focus(std::span<const std::string> keys) {
  Focus& focus = the_focus();
  const auto has = [&](std::string_view key) { return std::ranges::find(keys, key) != keys.end(); };
  const std::vector<std::string> stops = std::exchange(focus.stops, {});
  const auto place = std::ranges::find(stops, focus.name) - stops.begin();
  const auto count = std::ssize(stops);
  if (place == count || has("Escape") || ImGui::IsMouseClicked(0)) focus.name.clear();
  focus.has_moved = count > 0 && (has("Tab") || has("Shift+Tab"));
  if (focus.has_moved) {
    focus.name = stops[has("Tab") ? (place == count ? 0 : (place + 1) % count)
                                  : (place + count - 1) % count];
    ImGui::ClearActiveID();  // leaves a text field
  }
  const bool typing = ImGui::GetIO().WantTextInput;
  focus.nudge = typing         ? Nudge::none
                : has("Enter") ? Nudge::press
                : has("Left")  ? Nudge::less
                : has("Right") ? Nudge::more
                               : Nudge::none;
}

void in_name_scope(std::string_view scope, const std::function<void()>& draw) {
  const std::string_view outer = std::exchange(the_focus().scope, scope);
  draw();
  the_focus().scope = outer;
}

std::string scoped_name(std::string_view name) {
  return std::string(the_focus().scope).append(name);
}

Nudge focusable(std::string_view name) {
  Focus& focus = the_focus();
  if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup) &&
      !ImGui::IsWindowFocused(ImGuiFocusedFlags_RootAndChildWindows))
    return Nudge::none;
  if (focus.stops.emplace_back(scoped_name(name)) != focus.name) return Nudge::none;
  if (focus.has_moved && !ImGui::IsRectVisible(ImGui::GetItemRectMax(), ImGui::GetItemRectMax()))
    ImGui::SetScrollHereY();
  const ImVec2 low = ImGui::GetItemRectMin();
  const ImVec2 high = ImGui::GetItemRectMax();
  ImGui::GetWindowDrawList()->AddRect({low.x - 2, low.y - 2}, {high.x + 2, high.y + 2},
                                      ImGui::GetColorU32(ImGuiCol_Text),
                                      ImGui::GetStyle().FrameRounding, 0, 2.0F);
  return std::exchange(focus.nudge, Nudge::none);
}

const std::string& focused_control() { return the_focus().name; }

bool take_enter() {
  return the_focus().name.empty() && std::exchange(the_focus().nudge, Nudge::none) == Nudge::press;
}

}  // namespace dronetwin
