#pragma once

#include "engine/style/theme.h"
#include "engine/text/typesetter.h"

namespace rankscope {

// Either a row of swatches or a colour bar.
struct Legend {
  struct Swatch {
    std::string label;
    Color color;
  };
  struct Tick {
    std::string label;
    float share;
  };

  std::string title;
  std::vector<Swatch> swatches;
  Ramp ramp;
  std::vector<Tick> ticks;
  int bands = 0;                // above 0, the bar shows so many flat steps
  std::vector<Legend> further;  // more colour bars, after this one

  bool is_empty() const { return swatches.empty() && ramp.stops.empty(); }
};

inline constexpr float legend_height_px = 26;

// The width that the whole legend would like.
float legend_width_px(const Legend& legend, Typesetter& type);

// The height that it needs within this width, up to three rows.
float legend_height_within(const Legend& legend, float width_px, Typesetter& type);

// From the top left of `room`. Swatches that do not fit are counted instead.
void draw_legend(Scene& scene, const Legend& legend, const Rect& room, Typesetter& type, const Theme& theme);

}  // namespace rankscope
