#pragma once

#include <cstdint>

namespace rankscope {

// The vertical layout shared by the rank, gap and score charts (Perin, Boy and Vernier, 2016, section 3.1).
struct GapLayout {
  double height = 1;       // H
  std::uint32_t rows = 1;  // N, the largest number of items at any step
  double room = 2;         // n
  double factor = 0.5;     // F
  double thinning = 1;     // below 1 on a logarithmic axis, whose last rows lie closer than the average

  // Takes GapOptions::morph, which puts the gap chart halfway whatever the room.
  static double factor_for(double morph, double room) {
    const double gap = 1 - 1 / room;
    return morph <= 0.5 ? 2 * morph * gap : gap + (2 * morph - 1) * (1 - gap);
  }

  double ribbon_height() const { return thinning * height / (room * rows); }
  double per_position() const { return (1 - factor) * height / rows; }
  double per_score() const { return factor * (height - ribbon_height()); }
  // `position` counts from 0, and `score` runs from 0 (best) to 1.
  double top(double position, double score) const { return position * per_position() + score * per_score(); }
};

}  // namespace rankscope
