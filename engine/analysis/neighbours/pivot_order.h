#pragma once

#include <span>
#include <vector>

#include "engine/analysis/dtw/dtw.h"
#include "engine/core/progress.h"

namespace rankscope {

// The places of a list of shapes, sorted by the pivot that each shape is nearest to.
struct PivotCells {
  std::vector<std::uint32_t> members;
  std::vector<std::size_t> cell_begin;  // by pivot, and then the end

  std::span<const std::uint32_t> of(std::size_t pivot) const {
    return std::span(members).subspan(cell_begin[pivot], cell_begin[pivot + 1] - cell_begin[pivot]);
  }
};

PivotCells sort_by_nearest_pivot(std::span<const Levels> shapes, std::span<const Levels> pivots, DtwWindow window,
                                 const Progress& progress);

// The places of the shapes in an order that tends to keep similar ones together: divided again and again among a few
// random pivots. Unlike rough_order it measures by DTW, runs on all threads and can be cancelled.
// Advances `progress` by the number of shapes.
std::vector<std::uint32_t> pivot_order(std::span<const Levels> shapes, DtwWindow window, std::uint64_t seed,
                                       Progress& progress);

}  // namespace rankscope
