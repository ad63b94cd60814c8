#pragma once

#include <memory>
#include <optional>

#include "base/vec2.hpp"
#include "gui/kit/input.hpp"
#include "io/text/strings.hpp"

// All that differs between the desktop program and the web page. The folders desktop/ and browser/
// each implement it.
namespace dronetwin {

/// A window or a canvas, with a context of OpenGL.
class Surface {
 public:
  /// Without a size it takes most of the screen, or all of the page.
  explicit Surface(std::optional<Vec2> size);
  Surface(const Surface&) = delete;
  Surface& operator=(const Surface&) = delete;
  ~Surface();

  Vec2 size() const;
  /// Gives the number of pixels in one pixel of a usual screen.
  double density() const;
  /// Returns true if it is used with fingers.
  bool is_touched() const;

  void set_title(const std::string& title);
  /// Goes to full screen or back, unless it was given a size.
  void fill_screen(bool fill);
  std::optional<InputEvent> next_event();
  void show();

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

std::string clipboard_text();
void set_clipboard_text(const std::string& text);

/// A web page cannot see the user's folders. Its files come as events, and each file that it writes
/// becomes a download.
bool is_web_page();
// These two do nothing on the desktop.
void open_file_picker(Names endings);
void show_licences();
/// Gives the address of the web page, to which a link adds `#` and more.
std::string page_address();

}  // namespace dronetwin
