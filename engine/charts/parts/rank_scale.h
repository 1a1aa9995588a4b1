#pragma once

#include "engine/style/theme.h"
#include "engine/text/typesetter.h"

namespace rankscope {

// An axis of ranks, on which each has the room from half a rank before it to half a rank after.
struct RankScale {
  double best = 1;
  double worst = 1;
  bool is_logarithmic = false;
  float from_px = 0;  // the outer edges of those two
  float to_px = 1;

  float px(double rank) const;
  double rank_at(float place_px) const;
  // Whole ranks, about so far apart.
  std::vector<double> ticks(float pitch_px) const;
  // Grid lines across `plot`, with their labels above or below it if the axis runs along x, and otherwise on its left.
  void draw_along_x(Scene& scene, const Rect& plot, float label_y_px, Typesetter& type, const Theme& theme) const;
  void draw_along_y(Scene& scene, const Rect& plot, const Theme& theme) const;
};

}  // namespace rankscope
