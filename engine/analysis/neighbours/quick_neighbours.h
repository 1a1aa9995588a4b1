#pragma once

#include "engine/analysis/neighbours/neighbours.h"

namespace rankscope {

struct QuickEffort {
  std::size_t orders = 3;   // by pivots, in whose blocks all shapes meet
  std::size_t rounds = 3;   // of voting
  std::size_t voters = 12;  // a shape's nearest neighbours, whose lists name its candidates

  // For `size` of these shapes, of which there must be some.
  static QuickEffort for_sample(const Trajectories& trajectories, std::size_t size);
  // How far quick_neighbours advances its Progress, for each shape. One unit takes about as long as an iteration of
  // t-SNE.
  std::size_t work() const;
};

// Like descend_to_neighbours, but with a fixed effort for each shape and in little more memory than the result, and so
// it misses more. Fastest when similar shapes are next to each other, in the list and in memory. Begins no stage.
NeighbourGraph quick_neighbours(std::span<const Levels> shapes, std::size_t count, DtwWindow window,
                                const QuickEffort& effort, Progress& progress);

}  // namespace rankscope
