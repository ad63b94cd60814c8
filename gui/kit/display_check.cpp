#include "gui/kit/display_check.hpp"

#include <GL/glx.h>

#include <array>
#include <stdexcept>

namespace dronetwin {

void refuse_dashboard(const std::string& reason) {
  throw std::runtime_error("cannot open the dashboard: " + reason +
                           ". `dronetwin run` needs none, and draws a chart with --out DIR");
}

void require_display() {
  // Left open: a server without other clients would restart, just as SFML connects.
  static Display* const display = XOpenDisplay(nullptr);
  if (display == nullptr) refuse_dashboard("there is no display");
  std::array wanted{GLX_RGBA, GLX_DOUBLEBUFFER, 0};
  const bool has_glx = glXQueryExtension(display, nullptr, nullptr) != 0;
  XVisualInfo* visual =
      has_glx ? glXChooseVisual(display, DefaultScreen(display), wanted.data()) : nullptr;
  if (visual == nullptr) refuse_dashboard("this display has no OpenGL");
  XFree(visual);
}

}  // namespace dronetwin
