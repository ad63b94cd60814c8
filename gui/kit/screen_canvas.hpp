#pragma once

#include "gui/kit/theme.hpp"

namespace dronetwin {

/// Draws into the present Dear ImGui window.
class ScreenCanvas final : public Canvas {
 public:
  double em() const override { return 0.83 * font_size(Font::small); }
  double text_width(std::string_view text, bool bold) const override;

  void text(Vec2 at, std::string_view text, const TextStyle& style) override;
  void line(std::span<const Vec2> points, const Stroke& stroke) override;
  void fill(const Box& box, Colour colour) override {
    list_->AddRectFilled(im(box.low), im(box.high), im(colour));
  }
  void fill_between(std::span<const Vec2> one, std::span<const Vec2> other, Colour colour) override;
  void marker(Vec2 at, Marker shape, double radius, Colour colour) override;
  void clip(const Box& box) override { list_->PushClipRect(im(box.low), im(box.high), true); }
  void unclip() override { list_->PopClipRect(); }

  void rounded(const Box& box, Colour colour) {
    list_->AddRectFilled(im(box.low), im(box.high), im(colour), px(0.3 * em()));
  }
  void outline(Vec2 at, Marker shape, double radius, const Stroke& stroke) override;
  void polygon(std::initializer_list<Vec2> corners, Colour colour) override;
  void set_smooth(bool smooth) override;

 private:
  static int sides(double radius);

  ImDrawList* list_ = ImGui::GetWindowDrawList();
};

}  // namespace dronetwin
