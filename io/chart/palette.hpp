#pragma once

#include <array>
#include <cstdint>

namespace dronetwin {

struct Colour {
  std::uint32_t rgb = 0;
  double opacity = 1;

  constexpr Colour faded(double share) const { return {rgb, opacity * share}; }
  constexpr int channel(int index) const {
    return static_cast<int>(rgb >> (16 - 8 * index) & 0xffU);
  }
  bool operator==(const Colour&) const = default;
};

/// Colours by role. The hues are Okabe and Ito's, which colour-blind people can tell apart.
enum class Ink { blue, orange, green, purple, sky, red, yellow, muted, text, grid, paper };

inline constexpr Ink kPhysicalInk = Ink::blue;
inline constexpr Ink kDigitalInk = Ink::orange;
inline constexpr Ink kUpdateInk = Ink::green;

/// The ink of the `n`th of several series.
constexpr Ink series_ink(std::size_t n) { return static_cast<Ink>(n % 7); }

struct Palette {
  std::array<std::uint32_t, 11> colours;

  constexpr Colour operator[](Ink ink) const { return {colours[static_cast<std::size_t>(ink)]}; }
};

inline constexpr Palette kLightPalette{{0x0072b2, 0xd98300, 0x009e73, 0xbf5f98, 0x3ba3de, 0xd55e00,
                                        0x9a8c00, 0x5f6b7a, 0x1b2330, 0xe2e6ec, 0xffffff}};
inline constexpr Palette kDarkPalette{{0x56b4e9, 0xf2ab26, 0x2fc79b, 0xdd93bd, 0xb3dff7, 0xf5793a,
                                       0xf0e442, 0x9aa6b6, 0xe8ecf2, 0x313a48, 0x1c222c}};

Colour blend(Colour from, Colour to, double share);

/// From dark purple at 0 to yellow at 1, evenly brighter: close to viridis.
Colour shade(double share);

}  // namespace dronetwin
