#include "gui/kit/input.hpp"

#include <algorithm>
#include <array>

#include "gui/kit/platform.hpp"
#include "gui/kit/theme.hpp"

namespace dronetwin {
namespace {

struct KeyName {
  ImGuiKey imgui;
  std::string_view name;
};
/// Dear ImGui hears of these keys. focus.hpp has Tab.
constexpr auto kKeyNames = std::to_array<KeyName>({{ImGuiKey_LeftArrow, "Left"},
                                                   {ImGuiKey_RightArrow, "Right"},
                                                   {ImGuiKey_UpArrow, "Up"},
                                                   {ImGuiKey_DownArrow, "Down"},
                                                   {ImGuiKey_Home, "Home"},
                                                   {ImGuiKey_End, "End"},
                                                   {ImGuiKey_PageUp, "PageUp"},
                                                   {ImGuiKey_PageDown, "PageDown"},
                                                   {ImGuiKey_Delete, "Delete"},
                                                   {ImGuiKey_Backspace, "Backspace"},
                                                   {ImGuiKey_Space, "Space"},
                                                   {ImGuiKey_Enter, "Enter"},
                                                   {ImGuiKey_Escape, "Escape"},
                                                   {ImGuiKey_A, "A"},
                                                   {ImGuiKey_C, "C"},
                                                   {ImGuiKey_V, "V"},
                                                   {ImGuiKey_X, "X"},
                                                   {ImGuiKey_Y, "Y"},
                                                   {ImGuiKey_Z, "Z"}});

// Events came in Dear ImGui 1.87, and the arrays that they replace went in 1.91.5.
#if IMGUI_VERSION_NUM >= 18700
// `take_event` spreads events over frames. If Dear ImGui did so too, a pinch would lag behind.
void prepare_input() { ImGui::GetIO().ConfigInputTrickleEventQueue = false; }
void send_pointer(Vec2 at) { ImGui::GetIO().AddMousePosEvent(px(at.x), px(at.y)); }
void send_button(int button, bool down) { ImGui::GetIO().AddMouseButtonEvent(button, down); }
void send_wheel(float turn) { ImGui::GetIO().AddMouseWheelEvent(0, turn); }
void send_key(const KeyName& key, bool down) { ImGui::GetIO().AddKeyEvent(key.imgui, down); }
void send_modifiers(bool control, bool shift) {
#if IMGUI_VERSION_NUM >= 18900
  ImGui::GetIO().AddKeyEvent(ImGuiMod_Ctrl, control);
  ImGui::GetIO().AddKeyEvent(ImGuiMod_Shift, shift);
#else
  ImGui::GetIO().AddKeyEvent(ImGuiKey_ModCtrl, control);
  ImGui::GetIO().AddKeyEvent(ImGuiKey_ModShift, shift);
#endif
}
#else
void prepare_input() {
  for (const KeyName& key : kKeyNames) ImGui::GetIO().KeyMap[key.imgui] = key.imgui;
}
void send_pointer(Vec2 at) { ImGui::GetIO().MousePos = im(at); }
void send_button(int button, bool down) { ImGui::GetIO().MouseDown[button] = down; }
void send_wheel(float turn) { ImGui::GetIO().MouseWheel += turn; }
void send_key(const KeyName& key, bool down) { ImGui::GetIO().KeysDown[key.imgui] = down; }
void send_modifiers(bool control, bool shift) {
  ImGui::GetIO().KeyCtrl = control;
  ImGui::GetIO().KeyShift = shift;
}
#endif

void take_key(const InputEvent& event, Input& input) {
  send_modifiers(event.control, event.shift);
  const std::string& name = event.text;
  if (const auto key = std::ranges::find(kKeyNames, name, &KeyName::name); key != kKeyNames.end())
    send_key(*key, event.down);
  if (!event.down || name.empty()) return;
  // Some keyboards need Shift for their digits.
  const bool is_digit = name[0] >= '0' && name[0] <= '9';
  input.keys.push_back(std::string(event.control ? "Ctrl+" : "") +
                       (event.shift && !is_digit ? "Shift+" : "") + name);
}

}  // namespace

void connect_input() {
  prepare_input();
  ImGui::GetIO().GetClipboardTextFn = [](void* /*context*/) {
    static std::string text;
    return (text = clipboard_text()).c_str();
  };
  ImGui::GetIO().SetClipboardTextFn = [](void* /*context*/, const char* text) {
    set_clipboard_text(text);
  };
}

bool take_event(const InputEvent& event, Input& input) {
  using enum InputEvent::Kind;
  input.any = true;
  switch (event.kind) {
    case other:
      break;
    case pointer:
      send_pointer(event.at);
      break;
    case leave:
      if (!ImGui::IsAnyMouseDown()) send_pointer({-1'000'000, -1'000'000});
      break;
    case button:
      send_pointer(event.at);
      send_button(event.button, event.down);
      break;
    case wheel:
      send_wheel(px(event.turn));
      break;
    case key:
      take_key(event, input);
      break;
    case text:
      ImGui::GetIO().AddInputCharactersUTF8(event.text.c_str());
      break;
    case lost_focus:
      send_modifiers(false, false);
      for (const KeyName& held : kKeyNames) send_key(held, false);
      break;
    case close:
      input.close = true;
      break;
  }
  return event.kind == button || event.kind == key || event.kind == close;
}

}  // namespace dronetwin
