#include "gui/kit/camera.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {

Viewport::Viewport(const Box& box, Vec2 world_size, const Camera& camera)
    : box_(box),
      size_(world_size),
      focus_{camera.centre.x * world_size.x, camera.centre.y * world_size.y},
      scale_(camera.zoom * std::min(std::max(box.width(), 1.0) / world_size.x,
                                    std::max(box.height(), 1.0) / world_size.y)) {}

Vec2 Viewport::point(Vec2 pixel) const {
  const Vec2 offset = (pixel - box_.centre()) * (1 / scale_);
  return {focus_.x + offset.x, focus_.y - offset.y};
}

void Viewport::steer(Camera& camera, Vec2 pointer, double wheel, Vec2 drag) const {
  const double zoom = std::clamp(camera.zoom * std::pow(1.25, wheel), 1.0, 64.0);
  const Vec2 anchor = point(pointer);
  const Vec2 focus = anchor + (point(box_.centre() - drag) - anchor) * (camera.zoom / zoom);
  const double margin = 0.5 / zoom;
  camera = {{std::clamp(focus.x / size_.x, margin, 1 - margin),
             std::clamp(focus.y / size_.y, margin, 1 - margin)},
            zoom};
}

}  // namespace dronetwin
