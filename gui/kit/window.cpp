#include "gui/kit/window.hpp"

#include <GL/gl.h>
#include <backends/imgui_impl_opengl3.h>
#include <stb_image_write.h>

#include <algorithm>
#include <cmath>
#include <utility>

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

/// The place is new if the last frame saw the pointer on another pixel.
bool is_release_at_a_new_place(const InputEvent& event) {
  const Vec2 pixel{std::floor(event.at.x), std::floor(event.at.y)};
  return event.kind == InputEvent::Kind::button && !event.down &&
         pixel != vec(ImGui::GetIO().MousePosPrev);
}

}  // namespace

AppWindow::AppWindow(std::optional<Vec2> size) : surface(size) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  connect_input();
  ImGui_ImplOpenGL3_Init();
}

AppWindow::~AppWindow() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
}

Input AppWindow::poll() {
  Input input;
  if (const std::optional<InputEvent> release = std::exchange(release_, std::nullopt)) {
    take_event(*release, input);
    return input;
  }
  while (const std::optional<InputEvent> event = surface.next_event()) {
    // A drag ignores the pointer in the frame of its release, so the pointer gets there first.
    if (is_release_at_a_new_place(*event)) {
      take_event({InputEvent::Kind::pointer, event->at}, input);
      release_ = event;
      break;
    }
    if (take_event(*event, input)) break;
  }
  return input;
}

void AppWindow::render(const Theme& theme, double seconds, const std::function<void()>& build) {
  if (theme_ != theme || lacks_glyphs()) {
    apply_theme(theme);
    if (std::exchange(theme_, theme)) renew_font_texture();
  }
  ImGui::GetIO().DisplaySize = im(surface.size());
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
  const int width = static_cast<int>(surface.size().x) / multiple * multiple;
  const int height = static_cast<int>(surface.size().y) / multiple * multiple;
  // WebGL gives pixels only with their opacity, which the file leaves out.
  const std::size_t area = std::size_t{1} * width * height;
  std::vector<std::uint8_t> pixels(4 * area);
  glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
  for (std::size_t i = 0; i < 3 * area; ++i) pixels[i] = pixels[i + i / 3];
  std::string file;
  const auto append = [](void* to, void* bytes, int count) {
    static_cast<std::string*>(to)->append(static_cast<char*>(bytes), count);
  };
  stbi_flip_vertically_on_write(1);
  if (stbi_write_png_to_func(append, &file, width, height, 3, pixels.data(), 3 * width) == 0)
    throw std::bad_alloc();
  return file;
}

}  // namespace dronetwin
