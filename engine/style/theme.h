#pragma once

#include "engine/scene/scene.h"
#include "engine/state/view_state.h"

namespace rankscope {

struct Theme {
  Color page;
  Color panel;
  Color ink;
  Color muted;  // secondary text
  Color rule;   // axes and borders
  Color grid;
  Color context;  // items that the filters hide
  Color neutral;  // shown items that have no colour of their own
  Color accent;
  Color hover;  // for a fine line under the pointer: in no palette
  Color good;
  Color bad;
  Color top_zone;
  Color bottom_zone;
  std::vector<Color> categories;
  std::vector<Color> pale_categories;  // for labelled shares beside marks that use `categories`
  Ramp rank;                           // from best to worst
  Ramp spectral;
  Ramp time;
  Ramp density;
  Ramp spread;  // of even lightness, so that it can tint a density

  // After the palette come its lighter and then its darker shades.
  Color category(std::size_t index) const;

  static bool is_grey(Color color) {
    return std::max({color.red, color.green, color.blue}) - std::min({color.red, color.green, color.blue}) < 28;
  }
  // For a move up the list, and one down.
  Color rising() const { return top_zone; }
  Color falling() const { return bottom_zone; }

  // Black or white, whichever reads better on `fill`.
  static Color text_on(Color fill) { return fill.luminance() > 0.26F ? rgb(0x14171c) : rgb(0xffffff); }
};

const Theme& theme_of(ThemeName name);

namespace fonts {
inline constexpr Font title{20, 700};
inline constexpr Font panel_title{14, 600};
inline constexpr Font note{12.5F};
inline constexpr Font spoken{15};  // a caption that a room reads
inline constexpr Font small{11};
inline constexpr Font tick{11, 400, true};
inline constexpr Font label{12, 500};
inline constexpr Font strong_label{12, 700};
}  // namespace fonts

// The measures that several charts share, in layout pixels.
namespace spacing {
inline constexpr float page_margin_x = 26;
inline constexpr float page_margin_y = 18;
inline constexpr float panel_margin_x = 14;  // also of a narrow page
inline constexpr float panel_margin_y = 10;
inline constexpr float tick_gutter = 14;    // beside a column of tick labels
inline constexpr float note_line = 17;      // from one line of a note to the next
inline constexpr float half_tick_line = 7;  // labels of ticks that are nearer than twice this would touch
inline constexpr float leading = 1.36F;     // of running text, as a multiple of its size
}  // namespace spacing

// How strongly a colour is laid over a chart.
namespace opacity {
inline constexpr float tint = 0.1F;        // a range of steps: it shows on the page, and hides no line
inline constexpr float selection = 0.14F;  // a brush or a pointed row, which must show over a tint
inline constexpr float future = 0.86F;  // the page over what a video has yet to reach, which stays as a faint outline
}  // namespace opacity

}  // namespace rankscope
