#include "gui/kit/screen_canvas.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

Font chart_font(bool bold) { return bold ? Font::small_bold : Font::small; }

}  // namespace

int ScreenCanvas::sides(double radius) {
  return static_cast<int>(std::clamp(6 * std::sqrt(radius), 6.0, 96.0));
}

double ScreenCanvas::text_width(std::string_view text, bool bold) const {
  return text.empty() ? 0
                      : font(chart_font(bold))
                            ->CalcTextSizeA(font_size(chart_font(bold)), FLT_MAX, 0, text.data(),
                                            text.data() + text.size())
                            .x;
}

void ScreenCanvas::text(Vec2 at, std::string_view text, const TextStyle& style) {
  if (text.empty()) return;
  need_glyphs(text);
  const Font face = chart_font(style.bold);
  const ImVec2 pivot = im(Vec2{std::round(at.x), std::round(at.y)});
  const int first = list_->VtxBuffer.Size;
  font(face)->RenderText(
      list_, font_size(face),
      im(at - Vec2{style.anchor * text_width(text, style.bold), font_size(face) / 2}),
      im(style.colour), {-FLT_MAX, -FLT_MAX, FLT_MAX, FLT_MAX}, text.data(),
      text.data() + text.size());
  for (int i = first; style.upwards && i < list_->VtxBuffer.Size; ++i) {
    ImVec2& corner = list_->VtxBuffer[i].pos;
    corner = {pivot.x + (corner.y - pivot.y), pivot.y - (corner.x - pivot.x)};
  }
}

// A segment at a time: Dear ImGui's joints grow spikes on a jagged line.
void ScreenCanvas::line(std::span<const Vec2> points, const Stroke& stroke) {
  constexpr double kMostDashes = 400;
  const auto solid = [&](Vec2 from, Vec2 to) {
    list_->AddPolyline(std::array{im(from), im(to)}.data(), 2, im(stroke.colour), 0,
                       px(stroke.width));
  };
  const double period = 1.6 * stroke.dash;
  double phase = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Vec2 from = points[i - 1];
    const double span = length(points[i] - from);
    if (span == 0) continue;
    if (stroke.dash == 0 || span > kMostDashes * period) {
      solid(from, points[i]);
      continue;
    }
    const Vec2 along = (points[i] - from) * (1 / span);
    for (double start = -phase; start < span; start += period) {
      if (start + stroke.dash > 0)
        solid(from + along * std::max(start, 0.0),
              from + along * std::min(start + stroke.dash, span));
    }
    phase = std::fmod(phase + span, period);
  }
}

void ScreenCanvas::fill_between(std::span<const Vec2> one, std::span<const Vec2> other,
                                Colour colour) {
  const ImVec2 solid = ImGui::GetFontTexUvWhitePixel();
  for (std::size_t i = 1; i < one.size(); ++i) {
    list_->PrimReserve(6, 4);
    list_->PrimQuadUV(im(one[i - 1]), im(one[i]), im(other[i]), im(other[i - 1]), solid, solid,
                      solid, solid, im(colour));
  }
}

void ScreenCanvas::marker(Vec2 at, Marker shape, double radius, Colour colour) {
  if (shape == Marker::circle)
    return list_->AddCircleFilled(im(at), px(radius), im(colour), sides(radius));
  for (const Vec2 corner : marker_corners(shape)) list_->PathLineTo(im(at + corner * radius));
  list_->PathFillConvex(im(colour));
}

void ScreenCanvas::outline(Vec2 at, Marker shape, double radius, const Stroke& stroke) {
  if (shape == Marker::circle)
    return list_->AddCircle(im(at), px(radius), im(stroke.colour), sides(radius), px(stroke.width));
  for (const Vec2 corner : marker_corners(shape)) list_->PathLineTo(im(at + corner * radius));
  list_->PathStroke(im(stroke.colour), ImDrawFlags_Closed, px(stroke.width));
}

void ScreenCanvas::polygon(std::initializer_list<Vec2> corners, Colour colour) {
  for (const Vec2 corner : corners) list_->PathLineTo(im(corner));
  list_->PathFillConvex(im(colour));
}

void ScreenCanvas::set_smooth(bool smooth) {
  constexpr ImDrawListFlags kSmooth =
      ImDrawListFlags_AntiAliasedFill | ImDrawListFlags_AntiAliasedLines;
  list_->Flags = smooth ? list_->Flags | kSmooth : list_->Flags & ~kSmooth;
}

}  // namespace dronetwin
