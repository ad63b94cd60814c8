#include "base/geometry.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {
namespace {

/// The heading in [0, 360), rounded to a grid so coarse that 180 - h and 360 - h are exact.
double snapped(double heading) {
  constexpr double kRounder = 512;
  double turned = std::fmod(heading, 360.0);
  if (turned < 0) turned += 360;
  turned = (turned + kRounder) - kRounder;
  return turned == 360 ? 0 : turned;
}

/// In long double, because the double sine differs between processors with and without FMA.
double sine_of_degrees(double degrees) {
  // In libc++, the long double of <numbers> has only the digits of a double.
  constexpr long double kPi = 3.14159265358979323846264338327950288L;
  return static_cast<double>(std::sin(degrees * kPi / 180));
}

}  // namespace

Vec2 direction_of(double heading) {
  const double full = snapped(heading);
  const double half = full > 180 ? 360 - full : full;
  const double quarter = half > 90 ? 180 - half : half;
  const double x = sine_of_degrees(90 - quarter);
  const double y = sine_of_degrees(quarter);
  return {half > 90 ? -x : x, full > 180 ? -y : y};
}

double mirrored_heading(double heading, bool along_x, bool along_y) {
  if (along_x) heading = snapped(180 - snapped(heading));
  if (along_y) heading = snapped(360 - snapped(heading));
  return heading;
}

double fold_into(double coordinate, double size) {
  const double within_two = std::fmod(std::abs(coordinate), 2 * size);
  return within_two > size ? 2 * size - within_two : within_two;
}

Vec2 kept_inside(Vec2 point, Vec2 size) {
  return {std::clamp(point.x, 0.0, size.x), std::clamp(point.y, 0.0, size.y)};
}

}  // namespace dronetwin
