#pragma once

#include "engine/analysis/dtw/distances.h"

namespace rankscope {

// The square matrix of DTW distances between any series of numbers, which are compared as they are. NaN is a hole,
// and is passed over. Throws Error for an infinite value.
void measure_series(std::span<const std::span<const double>> series, DtwWindow window, Progress& progress,
                    std::span<float> matrix);

}  // namespace rankscope
