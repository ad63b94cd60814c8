#include "gui/kit/window.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <stb_image_write.h>
#include <SFML/OpenGL.hpp>
#include <SFML/System/Err.hpp>
#include <SFML/Window.hpp>

#include <algorithm>
#include <utility>

#include "gui/kit/display_check.hpp"

namespace dronetwin {

namespace {

// From Dear ImGui 1.92 on, its renderer sees to that. The fonts alone: in 1.86, new buffers would
// be taken for as large as the old ones.
void renew_font_texture() {
#if IMGUI_VERSION_NUM < 19200
  ImGui_ImplOpenGL3_DestroyFontsTexture();
  ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
}

Vec2 desktop_size() {
  const sf::VideoMode mode = sf::VideoMode::getDesktopMode();
  const auto [width, height] =
      mode.width > 0 ? std::pair<int, int>(mode.width, mode.height) : screen_size();
  return {static_cast<double>(width), static_cast<double>(height)};
}

}  // namespace

AppWindow::AppWindow(std::optional<Vec2> size) : has_given_size_(size.has_value()) {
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
  window_ = std::make_unique<sf::Window>(
      sf::VideoMode(static_cast<unsigned>(wanted.x), static_cast<unsigned>(first_height)),
      "dronetwin");
  place(wanted);
  // Older ones cannot draw more than 65,536 vertices in a panel.
  const sf::ContextSettings context = window_->getSettings();
  if (context.majorVersion * 10 + context.minorVersion < 32)
    refuse_dashboard("it needs OpenGL 3.2 (LIBGL_ALWAYS_SOFTWARE=1 may give that)");
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  connect_input();
  ImGui_ImplOpenGL3_Init();
}

AppWindow::~AppWindow() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
}

void AppWindow::place(Vec2 size) {
  const Vec2 spare = desktop_size() - size;
  window_->setSize({static_cast<unsigned>(size.x), static_cast<unsigned>(size.y)});
  window_->setPosition(
      {static_cast<int>(std::max(0.0, spare.x) / 2), static_cast<int>(std::max(0.0, spare.y) / 2)});
}

void AppWindow::fill_screen(bool fill) {
  if (has_given_size_ || fill == size_before_filling_.has_value()) return;
  const std::optional<Vec2> before =
      std::exchange(size_before_filling_, fill ? std::optional(size()) : std::nullopt);
  place(before.value_or(desktop_size()));
}

Vec2 AppWindow::size() const {
  return {static_cast<double>(window_->getSize().x), static_cast<double>(window_->getSize().y)};
}

void AppWindow::set_title(const std::string& title) {
  if (title != title_) window_->setTitle(sf::String::fromUtf8(title.begin(), title.end()));
  title_ = title;
}

void AppWindow::render(const Theme& theme, double seconds, const std::function<void()>& build) {
  if (theme_ != theme || lacks_glyphs()) {
    apply_theme(theme);
    if (std::exchange(theme_, theme)) renew_font_texture();
  }
  ImGui::GetIO().DisplaySize = im(size());
  ImGui::GetIO().DeltaTime = px(std::max(seconds, 1e-4));
  ImGui_ImplOpenGL3_NewFrame();
  ImGui::NewFrame();
  build();
  ImGui::Render();
  const ImVec4 paper = ImGui::GetStyleColorVec4(ImGuiCol_WindowBg);
  glClearColor(paper.x, paper.y, paper.z, 1);
  glClear(GL_COLOR_BUFFER_BIT);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

std::string AppWindow::png(int multiple) const {
  const int width = static_cast<int>(size().x) / multiple * multiple;
  const int height = static_cast<int>(size().y) / multiple * multiple;
  std::vector<std::uint8_t> pixels(std::size_t{3} * width * height);
  glPixelStorei(GL_PACK_ALIGNMENT, 1);
  glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
  std::string file;
  const auto append = [](void* to, void* bytes, int count) {
    static_cast<std::string*>(to)->append(static_cast<char*>(bytes), count);
  };
  stbi_flip_vertically_on_write(1);
  if (stbi_write_png_to_func(append, &file, width, height, 3, pixels.data(), 3 * width) == 0)
    throw std::bad_alloc();
  return file;
}

void AppWindow::show() { window_->display(); }

}  // namespace dronetwin
