#pragma once

#include <span>
#include <vector>

#include "engine/analysis/dtw/trajectories.h"

namespace rankscope {

struct ScoredItem {
  std::uint32_t item = 0;  // a place in the list that the trajectories were made from
  float value = 0;

  bool operator==(const ScoredItem&) const = default;
};

// Gives each item its shape's value. Items with an empty trajectory are left out.
std::vector<ScoredItem> score_items(const Trajectories& trajectories, std::span<const float> by_shape);

// The first `count` by value. Equal values stay in item order.
std::vector<ScoredItem> lowest_scored(std::vector<ScoredItem> scored, std::size_t count);
std::vector<ScoredItem> highest_scored(std::vector<ScoredItem> scored, std::size_t count);

}  // namespace rankscope
