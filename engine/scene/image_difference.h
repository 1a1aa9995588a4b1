#pragma once

#include "engine/scene/image.h"

namespace rankscope {

// In levels of 255, by each pixel's most different channel.
struct ImageDifference {
  double mean = 0;
  // Between the mean colours of a patch of 8 × 8 pixels. Two ways to smooth an edge differ little here, but a mark
  // that is missing or misplaced shows, however small a part of the picture it is.
  double worst_patch = 0;
};

// The two must have one size.
ImageDifference difference_between(const Image& a, const Image& b);
// White where they agree, and darker the more they differ.
Image picture_of_difference(const Image& a, const Image& b);

// The largest difference in red, green or blue.
int color_distance(Color a, Color b);

}  // namespace rankscope
