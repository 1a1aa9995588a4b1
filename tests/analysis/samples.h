#pragma once

#include <vector>

#include "engine/analysis/dtw/trajectories.h"
#include "engine/data/synthetic.h"

namespace rankscope::testing {

using LevelLists = std::vector<std::vector<double>>;

// Random walks within [0, 1], with lengths from `shortest` to `longest`.
LevelLists random_walks(std::size_t count, std::size_t shortest, std::size_t longest, std::uint64_t seed = 1);

struct PatternSample {
  Trajectories trajectories;
  std::vector<bool> is_patterned;
};

// The RankBrushers study's data: 200 patterned items among 2,000, over 10 steps.
PatternSample pattern_sample(SyntheticPattern pattern);

}  // namespace rankscope::testing
