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

/// Colours by role. The first three are Okabe and Ito's. The others differ from them in lightness
/// too, so that colour-blind people can tell all seven apart.
enum class Ink { blue, orange, green, purple, sky, red, earth, muted, text, grid, paper };

inline constexpr Ink kPhysicalInk = Ink::blue;
inline constexpr Ink kDigitalInk = Ink::orange;
inline constexpr Ink kUpdateInk = Ink::green;

/// The ink of the `n`th of several series.
constexpr Ink series_ink(std::size_t n) { return static_cast<Ink>(n % 7); }

struct Palette {
  std::array<std::uint32_t, 11> colours;

  constexpr Colour operator[](Ink ink) const { return {colours[static_cast<std::size_t>(ink)]}; }
};

inline constexpr Palette kLightPalette{{0x0072b2, 0xd98300, 0x009e73, 0x4b1d8f, 0x5cb8f0, 0xb02a10,
                                        0x3a3428, 0x5f6b7a, 0x1b2330, 0xe2e6ec, 0xffffff}};
inline constexpr Palette kDarkPalette{{0x56b4e9, 0xf2ab26, 0x2fc79b, 0xa468f8, 0xcdeafb, 0xe85a48,
                                       0xf6f0a0, 0x9aa6b6, 0xe8ecf2, 0x313a48, 0x1c222c}};

Colour blend(Colour from, Colour to, double share);

/// From dark purple at 0 to yellow at 1, evenly brighter: close to viridis.
Colour shade(double share);

}  // namespace dronetwin
