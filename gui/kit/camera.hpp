#pragma once

#include "io/chart/canvas.hpp"

namespace dronetwin {

/// Which part of a world is shown.
struct Camera {
  Vec2 centre{0.5, 0.5};  ///< as shares of the world's size
  double zoom = 1;
};

/// A world seen through a camera in a box of the screen.
class Viewport {
 public:
  Viewport(const Box& box, Vec2 world_size, const Camera& camera);

  const Box& box() const { return box_; }
  /// The world's own edges.
  Box bounds() const { return {pixel({0, size_.y}), pixel({size_.x, 0})}; }
  double pixels_per_unit() const { return scale_; }
  Vec2 pixel(Vec2 point) const {
    return box_.centre() + Vec2{point.x - focus_.x, focus_.y - point.y} * scale_;
  }
  Vec2 point(Vec2 pixel) const;

  /// Zooms with the wheel about the pointer, and pans by `drag`.
  void steer(Camera& camera, Vec2 pointer, double wheel, Vec2 drag) const;

 private:
  Box box_;
  Vec2 size_;
  Vec2 focus_;
  double scale_;
};

}  // namespace dronetwin
