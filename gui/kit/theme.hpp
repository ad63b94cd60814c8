#pragma once

#include <imgui.h>

#include <algorithm>

#include "io/chart/canvas.hpp"

namespace dronetwin {

enum class Font { regular, bold, small, small_bold, large };

/// Colours, sizes and fonts.
struct Theme {
  bool dark = true;
  double scale = 1;
  double least_control = 0;  ///< A finger needs controls that are so many pixels high.

  const Palette& palette() const { return dark ? kDarkPalette : kLightPalette; }
  Colour operator[](Ink ink) const { return palette()[ink]; }
  /// Behind the panels, and inside the worlds.
  Colour backdrop() const { return {dark ? 0x12161dU : 0xeef1f5U}; }
  /// The unit of all sizes, in pixels.
  double em() const { return 16 * scale; }
  /// Between panels.
  double gap() const { return static_cast<int>(em() / 2); }
  /// Gives the pixels by which that makes a row of controls higher than usual.
  double spare() const { return std::max(0.0, least_control - 23 * scale); }
  /// Gives the distance within which a click or a tap picks a mark on a map.
  double reach() const { return std::max(0.8 * em(), 0.6 * least_control); }
  bool operator==(const Theme&) const = default;
};

/// Sets Dear ImGui's style and fonts. Between frames only.
void apply_theme(const Theme& theme);

ImFont* font(Font which);

/// Dear ImGui 1.92 gave its fonts any size, and so no longer one of their own.
float font_size(Font which);
void push_font(Font which);
bool has_glyph(ImWchar code);

/// The fonts hold only the scripts of Europe, and the other characters that they are told of here.
void need_glyphs(std::string_view text);
/// True if `apply_theme` must build the fonts again for those.
bool lacks_glyphs();

inline ImVec2 im(Vec2 v) { return {static_cast<float>(v.x), static_cast<float>(v.y)}; }
inline Vec2 vec(ImVec2 v) { return {v.x, v.y}; }
inline float px(double size) { return static_cast<float>(size); }
inline ImU32 im(Colour colour) {
  return IM_COL32(colour.channel(0), colour.channel(1), colour.channel(2),
                  static_cast<int>(255 * colour.opacity));
}

}  // namespace dronetwin
