#pragma once

#include "engine/analysis/sequences.h"

namespace rankscope {

inline constexpr std::size_t least_for_median = 5;  // of fewer members, a median is hardly more than one of them

// A group of sequences as a median and two bands, after Sun and Genton (2011), but place by place. Each curve has a
// value for every place of the timeline, and a hole where fewer than five members, or a tenth of them, are known.
struct Bands {
  std::vector<float> outer_low;  // the 10th percentile
  std::vector<float> inner_low;  // the 25th
  std::vector<float> median;
  std::vector<float> inner_high;
  std::vector<float> outer_high;
};

Bands find_bands(const Sequences& sequences, std::span<const ItemIndex> members);

}  // namespace rankscope
