#pragma once

#include <span>
#include <vector>

#include "engine/analysis/dtw.h"
#include "engine/core/progress.h"

// Lists of items by likeness. Items with an empty trajectory are in none, and equal values stay in item order.
namespace rankscope {

struct ScoredItem {
  std::uint32_t item = 0;  // a place in the list that the trajectories were made from
  float value = 0;

  bool operator==(const ScoredItem&) const = default;
};

// The `count` other items nearest to `item`, with their distances. None if its trajectory is empty.
std::vector<ScoredItem> nearest_to_item(const Trajectories& trajectories, std::size_t item, std::size_t count,
                                        DtwWindow window = {});

// A sketch is a list of levels at even intervals. It is stretched to the data's typical length, because DTW would
// otherwise match a long slope with just its two ends, and its minimum is subtracted.
std::vector<float> sketch_trajectory(const Trajectories& trajectories, std::span<const double> sketch);

std::vector<ScoredItem> nearest_to_sketch(const Trajectories& trajectories, std::span<const double> sketch,
                                          std::size_t count, DtwWindow window = {});

inline constexpr std::size_t outlier_neighbours = 10;

// The `count` most unusual items. An item's score is its mean distance to the `outlier_neighbours` nearest other items.
std::vector<ScoredItem> find_outliers(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                      Progress& progress);

}  // namespace rankscope
