#include "gui/kit/desktop/events.hpp"

#include <SFML/Window.hpp>

#include <array>

#include "gui/kit/desktop/display_check.hpp"

namespace dronetwin {
namespace {

using Key = sf::Keyboard;

constexpr auto kNamedKeys =
    std::to_array<std::pair<Key::Key, const char*>>({{Key::Tab, "Tab"},
                                                     {Key::Left, "Left"},
                                                     {Key::Right, "Right"},
                                                     {Key::Up, "Up"},
                                                     {Key::Down, "Down"},
                                                     {Key::Home, "Home"},
                                                     {Key::End, "End"},
                                                     {Key::PageUp, "PageUp"},
                                                     {Key::PageDown, "PageDown"},
                                                     {Key::Delete, "Delete"},
                                                     {Key::Backspace, "Backspace"},
                                                     {Key::Space, "Space"},
                                                     {Key::Enter, "Enter"},
                                                     {Key::Escape, "Escape"},
                                                     {Key::F1, "F1"}});

/// Where digits need Shift, SFML names their keys by the other symbol, if it knows that.
char digit_of(Key::Key key) {
  if (key >= Key::Num0 && key <= Key::Num9) return static_cast<char>('0' + key - Key::Num0);
  for (const auto& [known, symbol] :
       {std::pair(Key::Quote, '\''), {Key::Hyphen, '-'}, {Key::Slash, '/'}}) {
    if (key == known) return digit_sharing_a_key_with(symbol);
  }
  return 0;
}

std::string name_of_key(Key::Key key) {
  if (key >= Key::A && key <= Key::Z) return {static_cast<char>('A' + key - Key::A)};
  if (const char digit = digit_of(key); digit != 0) return {digit};
  for (const auto& [known, name] : kNamedKeys) {
    if (key == known) return name;
  }
  return "";
}

InputEvent key_event(const sf::Event::KeyEvent& event, bool down) {
  // A modifier's own event has the state from before it.
  return {
      .kind = InputEvent::Kind::key,
      .down = down,
      .text = name_of_key(event.code),
      .control = event.code == Key::LControl || event.code == Key::RControl ? down : event.control,
      .shift = event.code == Key::LShift || event.code == Key::RShift ? down : event.shift};
}

Vec2 place_of(const auto& event) { return {1.0 * event.x, 1.0 * event.y}; }

}  // namespace

InputEvent translated(const sf::Event& event) {
  using enum InputEvent::Kind;
  switch (event.type) {
    case sf::Event::Closed:
      return {close};
    case sf::Event::MouseMoved:
      return {pointer, place_of(event.mouseMove)};
    case sf::Event::MouseLeft:
      return {leave};
    case sf::Event::MouseWheelScrolled:
      if (event.mouseWheelScroll.wheel != sf::Mouse::VerticalWheel) return {};
      return {.kind = wheel, .turn = event.mouseWheelScroll.delta};
    case sf::Event::TextEntered: {
      if (event.text.unicode < ' ' || event.text.unicode == 0x7f) return {};
      const auto bytes = sf::String(event.text.unicode).toUtf8();
      return {.kind = text, .text = {bytes.begin(), bytes.end()}};
    }
    case sf::Event::LostFocus:
      return {lost_focus};
    case sf::Event::MouseButtonPressed:
    case sf::Event::MouseButtonReleased:
      return {button, place_of(event.mouseButton), event.mouseButton.button,
              event.type == sf::Event::MouseButtonPressed};
    case sf::Event::KeyPressed:
    case sf::Event::KeyReleased:
      return key_event(event.key, event.type == sf::Event::KeyPressed);
    default:
      return {};
  }
}

}  // namespace dronetwin
