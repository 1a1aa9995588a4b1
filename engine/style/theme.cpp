#include "engine/style/theme.h"

#include "engine/core/ranges.h"

namespace rankscope {
namespace {

std::vector<Color> colors(std::initializer_list<std::uint32_t> codes) { return mapped(codes, rgb); }

// The categories start from Okabe and Ito's palette, `rank` from viridis and `time` and the pale ones from Paul Tol's,
// all made for colour-blind readers. `spectral` is ColorBrewer's, as in the Colorslope paper, and is not.
Theme light_theme() {
  return {.page = rgb(0xffffff),
          .panel = rgb(0xf6f7f9),
          .ink = rgb(0x1b1f27),
          .muted = rgb(0x666e7c),
          .rule = rgb(0xc8cdd6),
          .grid = rgb(0xeceef2),
          .context = rgb(0xe1e4e9),
          .neutral = rgb(0xc3c9d3),
          .accent = rgb(0x1467c9),
          .hover = rgb(0xe0187d),
          .good = rgb(0x00926b),
          .bad = rgb(0xd2402a),
          .top_zone = rgb(0x2a72bd),
          .bottom_zone = rgb(0xd9603b),
          .categories = colors(
              {0x1f77b8, 0xe69f00, 0x109e78, 0xcc79a7, 0x62b6e8, 0xd55e00, 0x6a55a8, 0x9a9b36, 0x8e2f5c, 0x35606e}),
          .pale_categories =
              colors({0x9bc1e6, 0xf3ab93, 0xf0e3a1, 0x85d2bc, 0xffc6d1, 0xbfe8ff, 0xd0dc78, 0xc5b8e0, 0xcdb99c}),
          .rank = {colors({0x440f62, 0x453781, 0x365c8d, 0x277f8e, 0x1fa187, 0x4ac16d, 0x9fd93a, 0xf0dc2b})},
          .spectral = {colors({0x9e0142, 0xd53e4f, 0xf46d43, 0xfdae61, 0xfee08b, 0xffffbf, 0xe6f598, 0xabdda4, 0x66c2a5,
                               0x3288bd, 0x5e4fa2})},
          .time = {colors({0x6f4c9b, 0x5568b8, 0x4d8ac6, 0x549eb3, 0x60ab9e, 0x8cbc68, 0xd1b541, 0xe49c39, 0xe67932,
                           0xdf4828, 0xb8221e})},
          .density = {colors({0xe9f2fa, 0xd3e5f3, 0xb0d1e8, 0x7fb5d9, 0x4a90c4, 0x2567a8, 0x15427f, 0x0b234d})},
          .spread = {colors({0x1577c2, 0x5d73c4, 0x9c64ad, 0xcf5c6b, 0xe87410})}};
}

Theme dark_theme() {
  Theme theme = light_theme();
  theme.page = rgb(0x14171c);
  theme.panel = rgb(0x1c2027);
  theme.ink = rgb(0xeceff4);
  theme.muted = rgb(0x9aa3b2);
  theme.rule = rgb(0x424a58);
  theme.grid = rgb(0x242932);
  theme.context = rgb(0x303642);
  theme.neutral = rgb(0x5d6676);
  theme.accent = rgb(0x62aaff);
  theme.hover = rgb(0xff5fae);
  theme.good = rgb(0x2fc79b);
  theme.bad = rgb(0xff6f57);
  theme.top_zone = rgb(0x4b96e6);
  theme.bottom_zone = rgb(0xec7853);
  theme.categories =
      colors({0x3f97dd, 0xf0ad22, 0x22b88f, 0xdc8cb9, 0x8fd0f5, 0xec7426, 0x9882d8, 0xb5b650, 0xc4578b, 0x6597a6});
  theme.rank = {colors({0xfde725, 0xaadc32, 0x5ec962, 0x27ad81, 0x21918c, 0x2f729a, 0x44569f, 0x5a3c96})};
  for (Color& stop : theme.time.stops) stop = mix(stop, theme.ink, 0.14F);
  theme.density = {colors({0x1e2a3b, 0x203753, 0x224a75, 0x27619a, 0x3d84c4, 0x6aabe0, 0xa6d2f3, 0xe8f5ff})};
  for (Color& stop : theme.spread.stops) stop = mix(stop, theme.ink, 0.2F);
  return theme;
}

}  // namespace

Color Theme::category(std::size_t index) const {
  const Color base = categories[index % categories.size()];
  const std::size_t round = index / categories.size() % 3;
  return round == 0 ? base : mix(base, rgb(round == 1 ? 0xffffff : 0x202020), 0.4F);
}

const Theme& theme_of(ThemeName name) {
  static const Theme light = light_theme();
  static const Theme dark = dark_theme();
  return name == ThemeName::dark ? dark : light;
}

}  // namespace rankscope
