#include "gui/kit/display_check.hpp"

#include <GL/glx.h>

#include <array>
#include <stdexcept>

namespace dronetwin {

namespace {

/// Left open: a server without other clients would restart, just as SFML connects.
Display* shared_display() {
  static Display* const display = XOpenDisplay(nullptr);
  return display;
}

}  // namespace

void refuse_dashboard(const std::string& reason) {
  throw std::runtime_error("cannot open the dashboard: " + reason +
                           ". `dronetwin run` needs none, and draws a chart with --out DIR");
}

void require_display() {
  Display* const display = shared_display();
  if (display == nullptr) refuse_dashboard("there is no display");
  std::array wanted{GLX_RGBA, GLX_DOUBLEBUFFER, 0};
  const bool has_glx = glXQueryExtension(display, nullptr, nullptr) != 0;
  XVisualInfo* visual =
      has_glx ? glXChooseVisual(display, DefaultScreen(display), wanted.data()) : nullptr;
  if (visual == nullptr) refuse_dashboard("this display has no OpenGL");
  XFree(visual);
}

std::pair<int, int> screen_size() {
  Display* const display = shared_display();
  return {XDisplayWidth(display, XDefaultScreen(display)),
          XDisplayHeight(display, XDefaultScreen(display))};
}

char digit_sharing_a_key_with(char symbol) {
  int first = 0;
  int last = 0;
  int width = 0;
  XDisplayKeycodes(shared_display(), &first, &last);
  // Asked each time, since the layout can change. A keysym of ASCII is its code.
  KeySym* keys =
      XGetKeyboardMapping(shared_display(), static_cast<KeyCode>(first), last - first + 1, &width);
  char digit = 0;
  for (int at = 0; keys != nullptr && width > 1 && at < (last - first + 1) * width; at += width) {
    if (keys[at] == static_cast<KeySym>(symbol) && keys[at + 1] >= '0' && keys[at + 1] <= '9')
      digit = static_cast<char>(keys[at + 1]);
  }
  XFree(keys);
  return digit;
}

}  // namespace dronetwin
