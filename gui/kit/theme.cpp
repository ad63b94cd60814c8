#include "gui/kit/theme.hpp"

#include <imgui_internal.h>

#include <cmath>
#include <filesystem>
#include <set>
#include <vector>

namespace dronetwin {
namespace {

struct RareGlyphs {
  std::set<ImWchar> needed;
  std::vector<ImWchar> ranges{0};  ///< those in the fonts: first, last, and so on, and then 0
};

RareGlyphs& rare_glyphs() {
  static RareGlyphs glyphs;
  return glyphs;
}

void merge_rare_glyphs(ImFontConfig config) {
  config.MergeMode = true;
  for (const char* file : {"opentype/inter/Inter-Regular.otf", "truetype/wqy/wqy-microhei.ttc",
                           "truetype/dejavu/DejaVuSans.ttf"}) {
    const std::filesystem::path path = std::filesystem::path("/usr/share/fonts") / file;
    if (!rare_glyphs().needed.empty() && std::filesystem::exists(path))
      ImGui::GetIO().Fonts->AddFontFromFileTTF(path.c_str(), config.SizePixels, &config,
                                               rare_glyphs().ranges.data());
  }
}

void add_font(bool bold, double size) {
  // Latin, Greek, Cyrillic, punctuation, arrows, two signs and a star.
  static constexpr auto kGlyphs =
      std::to_array<ImWchar>({0x20, 0x17f, 0x370, 0x4ff, 0x2010, 0x203a, 0x2190, 0x2193, 0x2212,
                              0x2212, 0x2260, 0x2260, 0x2605, 0x2605, 0});
  constexpr auto kFamilies = std::to_array<std::array<const char*, 2>>(
      {{"opentype/inter/Inter-Regular.otf", "opentype/inter/Inter-SemiBold.otf"},
       {"truetype/inter/Inter-Regular.ttf", "truetype/inter/Inter-SemiBold.ttf"},
       {"truetype/dejavu/DejaVuSans.ttf", "truetype/dejavu/DejaVuSans-Bold.ttf"},
       {"TTF/DejaVuSans.ttf", "TTF/DejaVuSans-Bold.ttf"}});
  ImFontConfig config;
  config.SizePixels = px(std::round(size));
  config.OversampleH = size < 30 ? 2 : 1;
  for (const auto& family : kFamilies) {
    const std::filesystem::path path =
        std::filesystem::path("/usr/share/fonts") / family[bold ? 1 : 0];
    if (!std::filesystem::exists(path)) continue;
    ImGui::GetIO().Fonts->AddFontFromFileTTF(path.c_str(), config.SizePixels, &config,
                                             kGlyphs.data());
    return merge_rare_glyphs(config);
  }
  ImGui::GetIO().Fonts->AddFontDefault(&config);
}

void set_colours(const Theme& theme, ImGuiStyle& style) {
  const Colour paper = theme[Ink::paper];
  const Colour accent = theme[Ink::blue];
  const auto towards = [&](Colour colour, double share) { return blend(paper, colour, share); };
  const auto paint = [&](std::initializer_list<ImGuiCol> parts, Colour colour) {
    for (const ImGuiCol part : parts)
      style.Colors[part] = ImGui::ColorConvertU32ToFloat4(im(colour));
  };
  paint({ImGuiCol_Text}, theme[Ink::text]);
  paint({ImGuiCol_TextDisabled}, theme[Ink::muted]);
  paint({ImGuiCol_WindowBg}, paper);
  paint({ImGuiCol_MenuBarBg}, theme.backdrop());
  paint({ImGuiCol_PopupBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive},
        theme.dark ? towards(theme[Ink::text], 0.05) : paper);
  paint(
      {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong},
      towards(theme[Ink::muted], 0.3));
  paint({ImGuiCol_FrameBg, ImGuiCol_Button}, towards(theme[Ink::muted], 0.15));
  paint({ImGuiCol_FrameBgHovered, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_Header},
        towards(accent, 0.22));
  paint({ImGuiCol_FrameBgActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive,
         ImGuiCol_TextSelectedBg},
        towards(accent, 0.32));
  paint({ImGuiCol_CheckMark, ImGuiCol_NavHighlight}, accent);
  paint({ImGuiCol_PlotHistogram}, accent.faded(0.36));
  // A slider marks its value along its foot, where that hides no digit.
  paint({ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive}, accent.faded(0));
  paint({ImGuiCol_ScrollbarBg, ImGuiCol_ChildBg, ImGuiCol_TableHeaderBg}, paper.faded(0));
  paint({ImGuiCol_ScrollbarGrab}, towards(theme[Ink::muted], 0.45));
  paint({ImGuiCol_ModalWindowDimBg}, Colour{0, 0.45});
}

}  // namespace

void apply_theme(const Theme& theme) {
  ImGuiStyle style;
  theme.dark ? ImGui::StyleColorsDark(&style) : ImGui::StyleColorsLight(&style);
  set_colours(theme, style);
  style.WindowPadding = {12, 9};
  style.FramePadding = {8, 3};
  style.ItemSpacing = {7, 5};
  style.CellPadding = {6, 2};
  style.WindowRounding = style.PopupRounding = 7;
  style.FrameRounding = style.GrabRounding = style.ChildRounding = 4;
  style.ScrollbarSize = 10;
  style.GrabMinSize = 2;
  style.WindowBorderSize = 0;
  style.WindowMinSize = {8, 8};
  style.ScaleAllSizes(px(theme.scale));
  style.FramePadding.y += px(std::ceil(theme.spare() / 2));
  if (theme.least_control > 0) style.TouchExtraPadding = im(vec(style.ItemSpacing) * 0.5);
  style.DisplayWindowPadding = im(Vec2{theme.gap(), theme.gap()});
  ImGui::GetStyle() = style;

  // In the order of `Font`.
  ImGui::GetIO().Fonts->Clear();
  auto& [needed, ranges] = rare_glyphs();
  ranges.clear();
  for (const ImWchar glyph : needed) ranges.insert(ranges.end(), {glyph, glyph});
  ranges.push_back(0);
  for (const double size : {17, 15}) {
    for (const bool bold : {false, true}) add_font(bold, size * theme.scale);
  }
  add_font(true, 31 * theme.scale);
}

ImFont* font(Font which) { return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)]; }

#if IMGUI_VERSION_NUM >= 19200
float font_size(Font which) { return font(which)->LegacySize; }
void push_font(Font which) { ImGui::PushFont(font(which), font_size(which)); }
bool has_glyph(ImWchar code) { return font(Font::regular)->IsGlyphInFont(code); }
#else
float font_size(Font which) { return font(which)->FontSize; }
void push_font(Font which) { ImGui::PushFont(font(which)); }
bool has_glyph(ImWchar code) { return font(Font::regular)->FindGlyphNoFallback(code) != nullptr; }
#endif

void need_glyphs(std::string_view text) {
  constexpr std::size_t kMostGlyphs = 3000;
  for (std::size_t at = 0; at < text.size();) {
    unsigned code = static_cast<unsigned char>(text[at]);
    at += code < 0x80
              ? 1
              : std::max(1, ImTextCharFromUtf8(&code, &text[at], text.data() + text.size()));
    if (code >= 0x80 && code < 0xfffd && rare_glyphs().needed.size() < kMostGlyphs &&
        !has_glyph(static_cast<ImWchar>(code)))
      rare_glyphs().needed.insert(static_cast<ImWchar>(code));
  }
}

bool lacks_glyphs() { return 2 * rare_glyphs().needed.size() + 1 != rare_glyphs().ranges.size(); }

}  // namespace dronetwin
