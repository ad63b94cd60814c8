// Each function here asks the object `page` of page.js.
#include "gui/kit/platform.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <emscripten/bind.h>
#include <emscripten/html5.h>
#include <imgui.h>
#include <imgui_internal.h>

#include <array>
#include <stdexcept>

namespace dronetwin {
namespace {

using emscripten::val;

val page() { return val::module_property("page"); }

/// Gives the panel under the pointer that has more to show than fits, if there is one.
ImGuiWindow* scrollable_panel() {
  ImGuiWindow* panel = ImGui::GetCurrentContext()->HoveredWindow;
  while (panel != nullptr && panel->ScrollMax.y == 0 &&
         (panel->Flags & ImGuiWindowFlags_ChildWindow) != 0)
    panel = panel->ParentWindow;
  const bool scrolls = panel != nullptr && panel->ScrollMax.y > 0 &&
                       (panel->Flags & ImGuiWindowFlags_NoScrollWithMouse) == 0;
  return scrolls ? panel : nullptr;
}

bool scroll_panel(float pixels) {
  ImGuiWindow* panel = scrollable_panel();
  if (panel == nullptr) return false;
  // A finger may move several times between two frames.
  const float from = panel->ScrollTarget.y < FLT_MAX ? panel->ScrollTarget.y : panel->Scroll.y;
  ImGui::SetScrollY(panel, from + pixels);
  return true;
}

val text_being_edited() {
  const ImGuiInputTextState* field = ImGui::GetInputTextState(ImGui::GetActiveID());
  return field == nullptr ? val::null() : val(std::string(field->InitialTextA.Data));
}

EMSCRIPTEN_BINDINGS(platform) {
  // The next frame makes them again.
  emscripten::function("renewGraphics", ImGui_ImplOpenGL3_DestroyDeviceObjects);
  emscripten::function("scrollPanel", scroll_panel);
  emscripten::function("textBeingEdited", text_being_edited);
}

}  // namespace

struct Surface::Parts {};

Surface::Surface(std::optional<Vec2> /*size*/) {
  EmscriptenWebGLContextAttributes wanted;
  emscripten_webgl_init_context_attributes(&wanted);
  wanted.majorVersion = 2;
  wanted.alpha = wanted.depth = wanted.antialias = false;
  const EMSCRIPTEN_WEBGL_CONTEXT_HANDLE context =
      emscripten_webgl_create_context("#canvas", &wanted);
  if (context == 0) throw std::runtime_error("it needs WebGL 2");
  emscripten_webgl_make_context_current(context);
}

Surface::~Surface() = default;

Vec2 Surface::size() const {
  const val canvas = page()["canvas"];
  return {canvas["width"].as<double>(), canvas["height"].as<double>()};
}

double Surface::density() const { return page()["density"].as<double>(); }

bool Surface::is_touched() const { return page()["input"]["isTouched"].as<bool>(); }

void Surface::set_title(const std::string& title) { val::global("document").set("title", title); }

void Surface::fill_screen(bool fill) { page().call<void>("fillScreen", fill); }

std::optional<InputEvent> Surface::next_event() {
  // These are in the order of `InputEvent::Kind`.
  constexpr auto kKinds = std::to_array<std::string_view>(
      {"other", "pointer", "leave", "button", "wheel", "key", "text", "lostFocus"});
  const val event = page()["input"]["events"].call<val>("shift");
  if (event.isUndefined()) return std::nullopt;
  return InputEvent{.kind = static_cast<InputEvent::Kind>(
                        find_name(kKinds, event["kind"].as<std::string>()).value()),
                    .at = {event["x"].as<double>(), event["y"].as<double>()},
                    .down = event["down"].as<bool>(),
                    .turn = event["turn"].as<double>(),
                    .text = event["text"].as<std::string>(),
                    .control = event["control"].as<bool>(),
                    .shift = event["shift"].as<bool>()};
}

// The browser shows the canvas when the page's script returns.
void Surface::show() {}

// A page may read the clipboard only while the user pastes, and input.js then types its text.
std::string clipboard_text() { return ""; }

void set_clipboard_text(const std::string& text) { page().call<void>("copy", text); }

bool is_web_page() { return true; }

void open_file_picker(Names endings) { page()["files"].call<void>("pick", joined(endings, ",")); }

void show_licences() { page().call<void>("showLicences"); }

std::string page_address() { return page().call<std::string>("address"); }

}  // namespace dronetwin
