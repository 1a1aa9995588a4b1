#include "tests/analysis/samples.h"

#include <algorithm>
#include <numeric>

#include "engine/core/random.h"

namespace rankscope::testing {

LevelLists random_walks(std::size_t count, std::size_t shortest, std::size_t longest, std::uint64_t seed) {
  Random random(seed);
  LevelLists walks(count);
  for (std::vector<double>& walk : walks) {
    walk.resize(shortest + random.below(longest - shortest + 1));
    double level = random.uniform();
    for (double& each : walk) each = level = std::clamp(level + 0.1 * random.normal(), 0.0, 1.0);
  }
  return walks;
}

PatternSample pattern_sample(SyntheticPattern pattern) {
  const Dataset dataset = generate_dataset({.items = 2000, .steps = 10, .pattern = pattern});
  std::vector<ItemIndex> items(dataset.item_count());
  std::iota(items.begin(), items.end(), 0);
  PatternSample sample{
      make_trajectories(dataset, rank_dataset(dataset, default_ranking_options(dataset)), items, {MatchRule::shape})};
  for (const ItemIndex item : items) {
    sample.is_patterned.push_back(dataset.attributes[0].codes[dataset.item_begin[item]] != 0);
  }
  return sample;
}

}  // namespace rankscope::testing
