#pragma once

#include <initializer_list>
#include <span>
#include <string_view>

#include "base/geometry.hpp"
#include "io/chart/palette.hpp"

namespace dronetwin {

/// In pixels, with y downwards.
struct Box {
  Vec2 low;
  Vec2 high;

  double width() const { return high.x - low.x; }
  double height() const { return high.y - low.y; }
  Vec2 centre() const { return (low + high) * 0.5; }
  bool contains(Vec2 p) const {
    return p.x >= low.x && p.x <= high.x && p.y >= low.y && p.y <= high.y;
  }
  Box grown(double margin) const {
    return {low - Vec2{margin, margin}, high + Vec2{margin, margin}};
  }
};

struct Stroke {
  Colour colour;
  double width = 1;
  double dash = 0;  ///< the length of a dash; 0 is solid
};

enum class Marker { none, circle, square, triangle, diamond, wedge };

/// The marker of the `n`th of several series.
constexpr Marker series_marker(std::size_t n) { return static_cast<Marker>(1 + n % 5); }

/// The corners of a marker of radius 1, clockwise on the screen; none for a circle.
std::span<const Vec2> marker_corners(Marker marker);

struct TextStyle {
  Colour colour;
  double anchor = 0;  ///< the share of its width that lies before the point
  bool bold = false;
  bool upwards = false;
};

/// What a chart is drawn on: an SVG file or the dashboard.
class Canvas {
 public:
  Canvas() = default;
  Canvas(const Canvas&) = delete;
  Canvas& operator=(const Canvas&) = delete;
  virtual ~Canvas() = default;

  /// The size of the text, which every other size follows.
  virtual double em() const = 0;
  virtual double text_width(std::string_view text, bool bold) const = 0;

  /// `at` is halfway up the text.
  virtual void text(Vec2 at, std::string_view text, const TextStyle& style) = 0;
  virtual void line(std::span<const Vec2> points, const Stroke& stroke) = 0;
  virtual void fill(const Box& box, Colour colour) = 0;
  /// The area between two lines of as many points.
  virtual void fill_between(std::span<const Vec2> one, std::span<const Vec2> other,
                            Colour colour) = 0;
  virtual void marker(Vec2 at, Marker shape, double radius, Colour colour) = 0;
  /// Convex and clockwise.
  virtual void polygon(std::initializer_list<Vec2> corners, Colour colour) = 0;
  /// The edge of a marker.
  virtual void outline(Vec2 at, Marker shape, double radius, const Stroke& stroke) = 0;
  /// Smooth edges cost a screen twice the triangles, which shows with thousands of shapes.
  virtual void set_smooth(bool /*smooth*/) {}
  virtual void clip(const Box& box) = 0;
  virtual void unclip() = 0;

  void segment(Vec2 from, Vec2 to, const Stroke& stroke) { line(std::array{from, to}, stroke); }
  void ring(Vec2 at, double radius, const Stroke& stroke) {
    outline(at, Marker::circle, radius, stroke);
  }
  void frame(const Box& box, const Stroke& stroke) {
    line(std::array{box.low, Vec2{box.high.x, box.low.y}, box.high, Vec2{box.low.x, box.high.y},
                    box.low},
         stroke);
  }
  void star(Vec2 at, double radius, Colour colour);
  void arrow(Vec2 from, Vec2 to, const Stroke& stroke);
};

}  // namespace dronetwin
