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

  // For a name or a fine line in a colour that suits an area.
  Color legible(Color color) const { return mix(color, ink, 0.3F); }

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
inline constexpr Font small_figure{10.5F, 400, true};  // in a cell or under a colour bar, where a tick has no room
inline constexpr Font on_bar{10, 500};                 // in or at a small bar
inline constexpr Font strong_small{11, 600};           // names a key or a line, beside small text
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

inline constexpr float tick_gap = 6;             // from an axis to the labels beside it
inline constexpr float tick_pitch = 56;          // grid lines across a plot are at least about this far apart
inline constexpr float value_gutter = 58;        // for an axis of values, which are wider than ranks
inline constexpr float time_margin = 6;          // keeps the first and last labels of steps off the picture's edge
inline constexpr float label_clearance = 4;      // on either side of labels in a row, so that they read apart
inline constexpr float name_padding = 8;         // both sides together, of a name that seeks room in a plot
inline constexpr float name_reach = 8;           // how far such a name strays from its point, unless it must be shown
inline constexpr float widest_name = 240;        // in a plot, where a longer one would hide too much
inline constexpr float widest_step_label = 130;  // longer ones are cut
inline constexpr float line_overhang = 4;        // past the plot's sides, so that a line's round end is not cut
inline constexpr float area_per_name = 42'000;   // of a plot; more names would hide the chart
inline constexpr float wide_for_crowd = 2400;    // only from this width can a crowd spare room for names on both sides
inline constexpr float roomy_width = 700;        // from here on, a chart can spare room for more than its plot
}  // namespace spacing

namespace strokes {
inline constexpr float outline = 1.2F;  // around what is pointed at or named: a little heavier than a rule
}  // namespace strokes

// How strongly a colour is laid over a chart.
namespace opacity {
inline constexpr float tint = 0.1F;        // a range of steps: it shows on the page, and hides no line
inline constexpr float selection = 0.14F;  // a brush or a pointed row, which must show over a tint
inline constexpr float future = 0.86F;  // the page over what a video has yet to reach, which stays as a faint outline
inline constexpr float set_apart = 0.11F;  // grey over steps that are squeezed or left out
inline constexpr float dimmed = 0.6F;      // the page over a whole plot that has nothing to say now
inline constexpr float veil = 0.66F;       // the page over the other items, so that the highlighted ones stand out
}  // namespace opacity

}  // namespace rankscope
