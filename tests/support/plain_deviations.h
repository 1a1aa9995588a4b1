#pragma once

#include "engine/core/item_set.h"
#include "engine/data/ranking.h"

namespace rankscope {

// What deviations_of() must give, one entry at a time.
inline std::vector<double> metric_deviations(const Dataset& dataset, const Ranking& ranking, StepIndex step,
                                             const ItemSet& shown) {
  std::vector<double> sums(ranking.element_count());
  std::vector<double> counts(sums.size());
  for (const EntryIndex entry : dataset.entries_at(step)) {
    if (!shown[dataset.entry_item[entry]]) continue;
    for (std::size_t slot = 0; slot < sums.size(); ++slot) {
      if (is_hole(ranking.element(slot, entry))) continue;
      sums[slot] += ranking.mean_rank[entry] - ranking.element(slot, entry);
      ++counts[slot];
    }
  }
  for (std::size_t slot = 0; slot < sums.size(); ++slot)
    sums[slot] = counts[slot] > 0 ? sums[slot] / counts[slot] / ranking.list_length[step] : hole;
  return sums;
}

}  // namespace rankscope
