#include "base/local_plane.hpp"

#include <cmath>
#include <numbers>

namespace dronetwin {
namespace {

constexpr double kRadiansInADegree = std::numbers::pi / 180;

}  // namespace

void LocalPlane::add(Vec2 degrees) {
  const Vec2 angles = degrees * kRadiansInADegree;
  const double across = std::cos(angles.y);
  sum_ = {sum_[0] + across * std::cos(angles.x), sum_[1] + across * std::sin(angles.x),
          sum_[2] + std::sin(angles.y)};
}

void LocalPlane::settle() {
  constexpr double kEquator = 6'378'137;  // WGS 84, like the next
  constexpr double kEccentricitySquared = 6.69437999014e-3;
  // Rounded, so that the order of the fixes plays no part.
  const auto rounded = [](double angle) { return std::round(angle * 1e6) / 1e6; };
  longitude_ = rounded(std::atan2(sum_[1], sum_[0]));
  const double latitude = rounded(std::atan2(sum_[2], std::hypot(sum_[0], sum_[1])));
  sine_ = std::sin(latitude);
  cosine_ = std::cos(latitude);
  radius_ =
      kEquator * std::sqrt(1 - kEccentricitySquared) / (1 - kEccentricitySquared * sine_ * sine_);
}

Vec2 LocalPlane::metres(Vec2 degrees) const {
  const double longitude = degrees.x * kRadiansInADegree - longitude_;
  const double sine = std::sin(degrees.y * kRadiansInADegree);
  const double cosine = std::cos(degrees.y * kRadiansInADegree);
  const double towards = cosine * std::cos(longitude);
  const Vec2 flat{cosine * std::sin(longitude), cosine_ * sine - sine_ * towards};
  const double chord = length(flat);
  return chord == 0
             ? flat
             : flat * (radius_ * std::atan2(chord, sine_ * sine + cosine_ * towards) / chord);
}

}  // namespace dronetwin
