#pragma once

#include "engine/analysis/neighbours/neighbours.h"

namespace rankscope {

// How far quick_neighbours advances its Progress, for each shape. One unit takes about as long as an iteration of
// t-SNE.
inline constexpr std::size_t quick_search_work = 120;

// Like descend_to_neighbours, but with a fixed effort for each shape and in little more memory than the result, and so
// it misses more. Fastest when similar shapes are next to each other, in the list and in memory. Begins no stage.
NeighbourGraph quick_neighbours(std::span<const Levels> shapes, std::size_t count, DtwWindow window,
                                Progress& progress);

}  // namespace rankscope
