#include "gui/kit/window.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <stb_image_write.h>

#include <SFML/OpenGL.hpp>
#include <SFML/System/Err.hpp>
#include <SFML/Window.hpp>
#include <algorithm>

#include "gui/kit/display_check.hpp"

namespace dronetwin {

AppWindow::AppWindow(std::optional<Vec2> size) {
  require_display();
  sf::err().rdbuf(nullptr);
  const sf::VideoMode screen = sf::VideoMode::getDesktopMode();
  const auto most_of = [](double whole, double least) {
    return std::max(0.86 * whole, std::min(whole, least));
  };
  const double height = most_of(screen.height, 720);
  const Vec2 wanted =
      size.value_or(Vec2{std::min(most_of(screen.width, 1280), 1.9 * height), height});
  window_ = std::make_unique<sf::Window>(
      sf::VideoMode(static_cast<unsigned>(wanted.x), static_cast<unsigned>(wanted.y)), "dronetwin");
  // SFML 2.5.1 centres a window by the screen's width on both axes.
  window_->setPosition({static_cast<int>(std::max(0.0, screen.width - wanted.x) / 2),
                        static_cast<int>(std::max(0.0, screen.height - wanted.y) / 2)});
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

Vec2 AppWindow::size() const {
  return {static_cast<double>(window_->getSize().x), static_cast<double>(window_->getSize().y)};
}

void AppWindow::set_title(const std::string& title) {
  if (title != title_) window_->setTitle(sf::String::fromUtf8(title.begin(), title.end()));
  title_ = title;
}

void AppWindow::render(const Theme& theme, double seconds, const std::function<void()>& build) {
  if (theme_ != theme) {
    apply_theme(theme);
    ImGui_ImplOpenGL3_DestroyDeviceObjects();
    theme_ = theme;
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

std::string AppWindow::png() const {
  const auto width = static_cast<int>(size().x);
  const auto height = static_cast<int>(size().y);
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
