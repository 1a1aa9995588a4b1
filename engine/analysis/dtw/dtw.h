#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "engine/analysis/dtw/trajectories.h"

namespace rankscope {

// Step i of one trajectory may be matched with step j of the other where lowest ≤ j − i ≤ highest.
struct DtwBand {
  std::ptrdiff_t lowest = 0;
  std::ptrdiff_t highest = 0;
};

// The window is widened by the difference in length, on the side where the last steps meet.
inline DtwBand dtw_band(std::size_t i_steps, std::size_t j_steps, DtwWindow window) {
  const auto radius = static_cast<std::ptrdiff_t>(window ? *window : i_steps + j_steps);
  const auto extra = static_cast<std::ptrdiff_t>(j_steps) - static_cast<std::ptrdiff_t>(i_steps);
  return {std::min<std::ptrdiff_t>(extra, 0) - radius, std::max<std::ptrdiff_t>(extra, 0) + radius};
}

// The definition, in double precision, one cell at a time. Neither trajectory may be empty.
double reference_dtw(Levels a, Levels b, DtwWindow window = {});

// Sets squared[q × targets.size() + t] to the squared distance between queries[q] and targets[t], in single precision
// on the calling thread, one target to a SIMD lane. None may be empty. Fastest when the targets are sorted by length.
// A pair gives the same bits whichever is the query, and whatever else is in the call. Throws Cancelled.
void squared_dtw(std::span<const Levels> queries, std::span<const Levels> targets, DtwWindow window,
                 std::span<float> squared, const Progress& progress = {});

// The same bits for one pair, or infinity if they would exceed `limit`, which saves most of the work. It is for pairs
// of hundreds of steps or more.
float squared_dtw_of_pair(Levels a, Levels b, DtwWindow window, float limit, const Progress& progress);

// From this many cells in a row of the cost matrix, a batch outgrows the cache and squared_dtw goes pair by pair.
inline constexpr std::size_t widest_batched_row = 2048;

// About how many cells of a row of the cost matrix are computed, for two sequences of this length.
inline std::size_t row_cells(std::size_t length, DtwWindow window) {
  return window ? std::min(length, 2 * std::size_t{*window} + 1) : length;
}

}  // namespace rankscope
