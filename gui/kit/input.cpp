#include "gui/kit/input.hpp"

#include <imgui.h>
#include <SFML/Window.hpp>

#include <array>

#include "gui/kit/display_check.hpp"

namespace dronetwin {
namespace {

using Key = sf::Keyboard;

struct KeyName {
  Key::Key key;
  ImGuiKey imgui;
  const char* name;
};
constexpr auto kKeyNames =
    std::to_array<KeyName>({{Key::Tab, ImGuiKey_Tab, "Tab"},
                            {Key::Left, ImGuiKey_LeftArrow, "Left"},
                            {Key::Right, ImGuiKey_RightArrow, "Right"},
                            {Key::Up, ImGuiKey_UpArrow, "Up"},
                            {Key::Down, ImGuiKey_DownArrow, "Down"},
                            {Key::Home, ImGuiKey_Home, "Home"},
                            {Key::End, ImGuiKey_End, "End"},
                            {Key::PageUp, ImGuiKey_PageUp, "PageUp"},
                            {Key::PageDown, ImGuiKey_PageDown, "PageDown"},
                            {Key::Delete, ImGuiKey_Delete, "Delete"},
                            {Key::Backspace, ImGuiKey_Backspace, "Backspace"},
                            {Key::Space, ImGuiKey_Space, "Space"},
                            {Key::Enter, ImGuiKey_Enter, "Enter"},
                            {Key::Escape, ImGuiKey_Escape, "Escape"},
                            {Key::A, ImGuiKey_A, "A"},
                            {Key::C, ImGuiKey_C, "C"},
                            {Key::V, ImGuiKey_V, "V"},
                            {Key::X, ImGuiKey_X, "X"},
                            {Key::Y, ImGuiKey_Y, "Y"},
                            {Key::Z, ImGuiKey_Z, "Z"}});

// Events came in Dear ImGui 1.87, and the arrays that they replace went in 1.91.5.
#if IMGUI_VERSION_NUM >= 18700
void map_keys() {}
void send_pointer(int x, int y) {
  ImGui::GetIO().AddMousePosEvent(static_cast<float>(x), static_cast<float>(y));
}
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
void map_keys() {
  for (const KeyName& key : kKeyNames) ImGui::GetIO().KeyMap[key.imgui] = key.key;
}
void send_pointer(int x, int y) {
  ImGui::GetIO().MousePos = {static_cast<float>(x), static_cast<float>(y)};
}
void send_button(int button, bool down) { ImGui::GetIO().MouseDown[button] = down; }
void send_wheel(float turn) { ImGui::GetIO().MouseWheel += turn; }
void send_key(const KeyName& key, bool down) { ImGui::GetIO().KeysDown[key.key] = down; }
void send_modifiers(bool control, bool shift) {
  ImGui::GetIO().KeyCtrl = control;
  ImGui::GetIO().KeyShift = shift;
}
#endif

/// Where digits need Shift, SFML names their keys by the other symbol, if it knows that.
char digit_of(Key::Key key) {
  if (key >= Key::Num0 && key <= Key::Num9) return static_cast<char>('0' + key - Key::Num0);
  for (const auto& [known, symbol] :
       {std::pair(Key::Quote, '\''), {Key::Hyphen, '-'}, {Key::Slash, '/'}}) {
    if (key == known) return digit_sharing_a_key_with(symbol);
  }
  return 0;
}

void take_key(const sf::Event::KeyEvent& event, bool down, Input& input) {
  // A modifier's own event has the state from before it.
  const bool control =
      event.code == Key::LControl || event.code == Key::RControl ? down : event.control;
  const bool shift = event.code == Key::LShift || event.code == Key::RShift ? down : event.shift;
  send_modifiers(control, shift);
  std::string name = event.code == Key::F1 ? "F1" : "";
  if (event.code >= Key::A && event.code <= Key::Z)
    name = static_cast<char>('A' + event.code - Key::A);
  const char digit = digit_of(event.code);
  if (digit != 0) name = digit;
  for (const KeyName& key : kKeyNames) {
    if (key.key != event.code) continue;
    if (key.key != Key::Tab) send_key(key, down);  // focus.hpp has that one
    name = key.name;
  }
  if (down && !name.empty())
    input.keys.push_back(std::string(control ? "Ctrl+" : "") +
                         (shift && digit == 0 ? "Shift+" : "") + name);
}

/// True if the event must have a frame to itself: a press and its release in one would cancel out.
bool take_event(const sf::Event& event, Input& input) {
  switch (event.type) {
    case sf::Event::Closed:
      input.close = true;
      return true;
    case sf::Event::MouseMoved:
      send_pointer(event.mouseMove.x, event.mouseMove.y);
      return false;
    case sf::Event::MouseLeft:
      if (!ImGui::IsAnyMouseDown()) send_pointer(-1'000'000, -1'000'000);
      return false;
    case sf::Event::MouseWheelScrolled:
      if (event.mouseWheelScroll.wheel == sf::Mouse::VerticalWheel)
        send_wheel(event.mouseWheelScroll.delta);
      return false;
    case sf::Event::TextEntered:
      if (event.text.unicode >= ' ' && event.text.unicode != 0x7f)
        ImGui::GetIO().AddInputCharacter(event.text.unicode);
      return false;
    case sf::Event::LostFocus:
      send_modifiers(false, false);
      for (const KeyName& key : kKeyNames) send_key(key, false);
      return false;
    case sf::Event::MouseButtonPressed:
    case sf::Event::MouseButtonReleased:
      send_pointer(event.mouseButton.x, event.mouseButton.y);
      send_button(event.mouseButton.button, event.type == sf::Event::MouseButtonPressed);
      return true;
    case sf::Event::KeyPressed:
    case sf::Event::KeyReleased:
      take_key(event.key, event.type == sf::Event::KeyPressed, input);
      return true;
    default:
      return false;
  }
}

const char* clipboard_text(void* /*context*/) {
  static std::string text;
  const auto bytes = sf::Clipboard::getString().toUtf8();
  return text.assign(bytes.begin(), bytes.end()).c_str();
}

void set_clipboard_text(void* /*context*/, const char* text) {
  const std::string_view bytes = text;
  sf::Clipboard::setString(sf::String::fromUtf8(bytes.begin(), bytes.end()));
}

}  // namespace

void connect_input() {
  map_keys();
  ImGui::GetIO().GetClipboardTextFn = clipboard_text;
  ImGui::GetIO().SetClipboardTextFn = set_clipboard_text;
}

Input read_input(sf::Window& window) {
  Input input;
  for (sf::Event event{}; window.pollEvent(event);) {
    input.any = true;
    if (take_event(event, input)) break;
  }
  return input;
}

}  // namespace dronetwin
