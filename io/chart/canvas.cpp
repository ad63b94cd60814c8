#include "io/chart/canvas.hpp"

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

}  // namespace dronetwin
