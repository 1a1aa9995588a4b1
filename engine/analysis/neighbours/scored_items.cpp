#include "engine/analysis/neighbours/scored_items.h"

#include <algorithm>
#include <utility>

namespace rankscope {
namespace {

std::vector<ScoredItem> first_by_value(std::vector<ScoredItem> scored, std::size_t count, float direction) {
  count = std::min(count, scored.size());
  std::partial_sort(scored.begin(), scored.begin() + count, scored.end(), [&](ScoredItem a, ScoredItem b) {
    return std::pair(direction * a.value, a.item) < std::pair(direction * b.value, b.item);
  });
  scored.resize(count);
  return scored;
}

}  // namespace

std::vector<ScoredItem> score_items(const Trajectories& trajectories, std::span<const float> by_shape) {
  std::vector<ScoredItem> scored;
  for (std::uint32_t item = 0; item < trajectories.size(); ++item) {
    if (trajectories.shape_of[item] != no_shape) scored.push_back({item, by_shape[trajectories.shape_of[item]]});
  }
  return scored;
}

std::vector<ScoredItem> lowest_scored(std::vector<ScoredItem> scored, std::size_t count) {
  return first_by_value(std::move(scored), count, 1);
}

std::vector<ScoredItem> highest_scored(std::vector<ScoredItem> scored, std::size_t count) {
  return first_by_value(std::move(scored), count, -1);
}

}  // namespace rankscope
