#include "gui/kit/desktop/display_check.hpp"

#include <GL/glx.h>

#include <algorithm>
#include <array>
#include <span>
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

bool ask_for_full_screen(unsigned long window, bool on) {
  Display* const display = shared_display();
  const Window root = XDefaultRootWindow(display);
  const auto atom = [&](const char* name) { return XInternAtom(display, name, 0); };
  const Atom full_screen = atom("_NET_WM_STATE_FULLSCREEN");
  Atom type = 0;
  int format = 0;
  unsigned long count = 0;
  unsigned long unread = 0;
  unsigned char* list = nullptr;
  XGetWindowProperty(display, root, atom("_NET_SUPPORTED"), 0, 4096, 0, AnyPropertyType, &type,
                     &format, &count, &unread, &list);
  const bool is_supported =
      format == 32 &&
      std::ranges::count(std::span(reinterpret_cast<Atom*>(list), count), full_screen) > 0;
  XFree(list);
  if (!is_supported) return false;
  XEvent event{};
  event.xclient.type = ClientMessage;
  event.xclient.window = window;
  event.xclient.message_type = atom("_NET_WM_STATE");
  event.xclient.format = 32;
  event.xclient.data.l[0] = on ? 1 : 0;
  event.xclient.data.l[1] = static_cast<long>(full_screen);
  XSendEvent(display, root, 0, SubstructureRedirectMask | SubstructureNotifyMask, &event);
  XFlush(display);
  return true;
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
