#include "gui/kit/platform.hpp"

#include <SFML/System/Err.hpp>
#include <SFML/Window.hpp>

#include <algorithm>
#include <utility>

#include "gui/kit/desktop/display_check.hpp"
#include "gui/kit/desktop/events.hpp"

namespace dronetwin {
namespace {

Vec2 desktop_size() {
  const sf::VideoMode mode = sf::VideoMode::getDesktopMode();
  const auto [width, height] =
      mode.width > 0 ? std::pair<int, int>(mode.width, mode.height) : screen_size();
  return {static_cast<double>(width), static_cast<double>(height)};
}

void place_in_the_middle(sf::Window& window, Vec2 size) {
  const Vec2 spare = desktop_size() - size;
  window.setSize({static_cast<unsigned>(size.x), static_cast<unsigned>(size.y)});
  window.setPosition(
      {static_cast<int>(std::max(0.0, spare.x) / 2), static_cast<int>(std::max(0.0, spare.y) / 2)});
}

}  // namespace

struct Surface::Parts {
  sf::Window window;
  bool has_given_size = false;
  std::optional<Vec2> size_before_filling;
};

Surface::Surface(std::optional<Vec2> size) {
  require_display();
  sf::err().rdbuf(nullptr);
  const Vec2 screen = desktop_size();
  const auto most_of = [](double whole, double least) {
    return std::max(0.86 * whole, std::min(whole, least));
  };
  const double height = most_of(screen.y, 720);
  const Vec2 wanted = size.value_or(Vec2{std::min(most_of(screen.x, 1280), 1.9 * height), height});
  // SFML 2.5.1 centres a window by the screen's width on both axes, and waits until it is seen.
  // On a wide screen, only a tall one is.
  const auto [whole_width, whole_height] = screen_size();
  const double first_height = std::max(wanted.y, whole_width - 2.0 * whole_height + 200);
  parts_ = std::make_unique<Parts>();
  parts_->has_given_size = size.has_value();
  parts_->window.create(
      sf::VideoMode(static_cast<unsigned>(wanted.x), static_cast<unsigned>(first_height)),
      "dronetwin");
  place_in_the_middle(parts_->window, wanted);
  // Older ones cannot draw more than 65,536 vertices in a panel.
  const sf::ContextSettings context = parts_->window.getSettings();
  if (context.majorVersion * 10 + context.minorVersion < 32)
    refuse_dashboard("it needs OpenGL 3.2 (LIBGL_ALWAYS_SOFTWARE=1 may give that)");
}

Surface::~Surface() = default;

Vec2 Surface::size() const {
  const sf::Vector2u size = parts_->window.getSize();
  return {static_cast<double>(size.x), static_cast<double>(size.y)};
}

double Surface::density() const { return 1; }

bool Surface::is_touched() const { return false; }

void Surface::set_title(const std::string& title) {
  parts_->window.setTitle(sf::String::fromUtf8(title.begin(), title.end()));
}

void Surface::fill_screen(bool fill) {
  if (parts_->has_given_size || fill == parts_->size_before_filling.has_value()) return;
  const std::optional<Vec2> before =
      std::exchange(parts_->size_before_filling, fill ? std::optional(size()) : std::nullopt);
  if (!ask_for_full_screen(parts_->window.getSystemHandle(), fill))
    place_in_the_middle(parts_->window, before.value_or(desktop_size()));
}

std::optional<InputEvent> Surface::next_event() {
  sf::Event event{};
  return parts_->window.pollEvent(event) ? std::optional(translated(event)) : std::nullopt;
}

void Surface::show() { parts_->window.display(); }

std::string clipboard_text() {
  const auto bytes = sf::Clipboard::getString().toUtf8();
  return {bytes.begin(), bytes.end()};
}

void set_clipboard_text(const std::string& text) {
  sf::Clipboard::setString(sf::String::fromUtf8(text.begin(), text.end()));
}

bool is_web_page() { return false; }

void open_file_picker(Names /*endings*/) {}

void show_licences() {}

std::string page_address() { return "dronetwin.html"; }

}  // namespace dronetwin
