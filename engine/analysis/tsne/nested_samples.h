#pragma once

#include <vector>

#include "engine/analysis/dtw/trajectories.h"
#include "engine/core/progress.h"

namespace rankscope {

// Random samples of the shapes, each of which holds all the smaller ones.
class NestedSamples {
 public:
  // Advances `progress` by the number of shapes.
  NestedSamples(const Trajectories& trajectories, DtwWindow window, std::uint64_t seed, Progress& progress);

  // Similar shapes are next to each other, for the sake of the cache.
  std::vector<ShapeIndex> of_size(std::size_t size) const;

 private:
  std::vector<std::uint32_t> lots_;  // by shape: the sizes above this hold it
  std::vector<ShapeIndex> order_;
};

// The sizes after `first`, in equal ratios of at most `most_growth`. The last is `whole`.
std::vector<std::size_t> growing_sizes(std::size_t first, std::size_t whole, double most_growth);

}  // namespace rankscope
