#pragma once

#include <span>
#include <vector>

#include "engine/analysis/dtw/dtw.h"
#include "engine/analysis/neighbours/scored_items.h"
#include "engine/core/progress.h"

namespace rankscope {

// The `count` other items nearest to `item`, with their distances. None if its trajectory is empty. Throws Cancelled.
std::vector<ScoredItem> nearest_to_item(const Trajectories& trajectories, std::size_t item, std::size_t count,
                                        DtwWindow window, Progress& progress);

// What the levels of a sketch stand for.
struct SketchScale {
  MatchRule match = MatchRule::shape;
  HeightScale heights;
  float top_value = 1;  // for MatchRule::value: at the levels 0 and 1
  float bottom_value = 0;
};

SketchScale sketch_scale_of(const Sequences& sequences, const Ranking& ranking);

// A sketch is a list of levels at even intervals. It is stretched to the data's typical length, because DTW would
// otherwise match a long slope with just its two ends, and then treated as an item's levels would be.
std::vector<float> sketch_trajectory(const Trajectories& trajectories, std::span<const double> sketch,
                                     const SketchScale& scale = {});

std::vector<ScoredItem> nearest_to_sketch(const Trajectories& trajectories, std::span<const double> sketch,
                                          std::size_t count, DtwWindow window, Progress& progress,
                                          const SketchScale& scale = {});

}  // namespace rankscope
