#include "io/chart/palette.hpp"

#include <algorithm>
#include <cmath>

namespace dronetwin {

Colour blend(Colour from, Colour to, double share) {
  std::uint32_t rgb = 0;
  for (int channel = 0; channel < 3; ++channel) {
    rgb = rgb << 8U | static_cast<std::uint32_t>(std::lround(
                          std::lerp(from.channel(channel), to.channel(channel), share)));
  }
  return {rgb, std::lerp(from.opacity, to.opacity, share)};
}

Colour shade(double share) {
  constexpr std::array<Colour, 5> kStops{
      {{0x440154}, {0x3b528b}, {0x21918c}, {0x5ec962}, {0xf0d920}}};
  const double place = std::clamp(share, 0.0, 1.0) * (kStops.size() - 1);
  const std::size_t stop = std::min(static_cast<std::size_t>(place), kStops.size() - 2);
  return blend(kStops[stop], kStops[stop + 1], place - static_cast<double>(stop));
}

}  // namespace dronetwin
