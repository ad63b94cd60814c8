#include "io/chart/canvas.hpp"

#include <algorithm>

namespace dronetwin {

// Sized to look as heavy as the circle.
std::span<const Vec2> marker_corners(Marker marker) {
  static constexpr std::array<Vec2, 4> kSquare{
      {{-0.9, -0.9}, {0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}}};
  static constexpr std::array<Vec2, 3> kTriangle{{{0, -1.35}, {1.25, 0.85}, {-1.25, 0.85}}};
  static constexpr std::array<Vec2, 4> kDiamond{{{0, -1.3}, {1.3, 0}, {0, 1.3}, {-1.3, 0}}};
  static constexpr std::array<Vec2, 3> kWedge{{{-1.25, -0.85}, {1.25, -0.85}, {0, 1.35}}};
  switch (marker) {
    case Marker::square:
      return kSquare;
    case Marker::triangle:
      return kTriangle;
    case Marker::diamond:
      return kDiamond;
    case Marker::wedge:
      return kWedge;
    default:
      return {};
  }
}

void Canvas::star(Vec2 at, double radius, Colour colour) {
  // Five kites that overlap, since only convex shapes can be filled.
  static const std::array<Vec2, 10> kCorners = [] {
    std::array<Vec2, 10> corners;
    for (std::size_t i = 0; i < corners.size(); ++i)
      corners[i] = direction_of(36.0 * static_cast<double>(i) - 90) * (i % 2 == 0 ? 1 : 0.46);
    return corners;
  }();
  for (std::size_t tip = 0; tip < 10; tip += 2) {
    polygon({at - kCorners[tip] * (0.15 * radius), at + kCorners[(tip + 9) % 10] * radius,
             at + kCorners[tip] * radius, at + kCorners[tip + 1] * radius},
            colour);
  }
}

void Canvas::arrow(Vec2 from, Vec2 to, const Stroke& stroke) {
  if (from == to) return;
  const Vec2 back =
      (from - to) * (std::min(5 * stroke.width, length(from - to)) / length(from - to));
  const Vec2 side{0.45 * back.y, -0.45 * back.x};
  segment(from, to + back, stroke);
  polygon({to, to + back + side, to + back - side}, stroke.colour);
}

}  // namespace dronetwin
