#include "engine/scene/color.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace rankscope {

Color Color::faded(float opacity) const {
  return {red, green, blue, static_cast<std::uint8_t>(std::lround(alpha * std::clamp(opacity, 0.0F, 1.0F)))};
}

Color Color::premultiplied() const { return mix({}, {red, green, blue, 255}, alpha / 255.0F); }

Color Color::straight() const {
  if (alpha == 0) return *this;
  const auto divided = [&](int channel) { return static_cast<std::uint8_t>(std::min(255, channel * 255 / alpha)); };
  return {divided(red), divided(green), divided(blue), alpha};
}

float Color::luminance() const {
  const auto linear = [](std::uint8_t channel) {
    const float value = channel / 255.0F;
    return value <= 0.04045F ? value / 12.92F : std::pow((value + 0.055F) / 1.055F, 2.4F);
  };
  return 0.2126F * linear(red) + 0.7152F * linear(green) + 0.0722F * linear(blue);
}

Color mix(Color from, Color to, float share) {
  const auto blend = [&](float a, float b) { return static_cast<std::uint8_t>(std::lrint(a + (b - a) * share)); };
  return {blend(from.red, to.red), blend(from.green, to.green), blend(from.blue, to.blue), blend(from.alpha, to.alpha)};
}

std::optional<Color> parse_color(std::string_view text) {
  if (!text.starts_with('#') || (text.size() != 4 && text.size() != 7)) return std::nullopt;
  std::uint32_t hex = 0;
  const auto [end, error] = std::from_chars(text.data() + 1, text.data() + text.size(), hex, 16);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return rgb(text.size() == 7 ? hex : ((hex & 0xf00) << 8 | (hex & 0xf0) << 4 | (hex & 0xf)) * 0x11);
}

Color Ramp::at(float share) const {
  const float place = (share > 0 ? std::min(share, 1.0F) : 0) * static_cast<float>(stops.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return mix(stops[below], stops[std::min(below + 1, stops.size() - 1)], place - static_cast<float>(below));
}

}  // namespace rankscope
