#pragma once

#include <vector>

#include "engine/analysis/neighbours/neighbours.h"
#include "engine/analysis/neighbours/scored_items.h"

namespace rankscope {

inline constexpr std::size_t outlier_neighbours = 10;  // several, so that two odd items do not excuse each other

// The `count` most unusual items. An item's score is its mean distance to the `outlier_neighbours` nearest other items.
// Exact at any size.
std::vector<ScoredItem> find_outliers(const Trajectories& trajectories, std::size_t count, DtwWindow window,
                                      Progress& progress);

// Each shape's `outlier_neighbours` nearest once they are pooled in runs of so many steps, with their true distances.
NeighbourGraph remeasured_neighbours(const Trajectories& trajectories, std::size_t run, DtwWindow window,
                                     Progress& progress);

// The outliers from a graph that may have missed neighbours, but has true distances. A miss can only raise a score, so
// shapes are measured against all others from the highest score down, until no unchecked one could enter the list.
std::vector<ScoredItem> confirm_outliers(const Trajectories& trajectories, const NeighbourGraph& approximate,
                                         std::size_t count, DtwWindow window, Progress& progress);

}  // namespace rankscope
