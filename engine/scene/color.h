#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace rankscope {

// sRGB with straight alpha. The byte order is that of GLSL's unpackUnorm4x8.
struct Color {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = 0;

  Color faded(float opacity) const;
  Color premultiplied() const;
  // Of one that is premultiplied.
  Color straight() const;
  // WCAG relative luminance, from 0 to 1.
  float luminance() const;

  bool operator==(const Color&) const = default;
};

constexpr Color rgb(std::uint32_t hex) {
  return {static_cast<std::uint8_t>(hex >> 16), static_cast<std::uint8_t>(hex >> 8), static_cast<std::uint8_t>(hex),
          255};
}

Color mix(Color from, Color to, float share);

// "#rgb" or "#rrggbb".
std::optional<Color> parse_color(std::string_view text);

// Evenly spaced colours, blended between.
struct Ramp {
  std::vector<Color> stops;

  Color at(float share) const;

  bool operator==(const Ramp&) const = default;
};

}  // namespace rankscope
