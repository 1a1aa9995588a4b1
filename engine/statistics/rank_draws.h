#pragma once

#include <vector>

#include "engine/core/progress.h"
#include "engine/data/composite.h"
#include "engine/statistics/rank_range.h"

namespace rankscope {

// By draw, a weight for each metric.
using WeightDraws = std::vector<std::vector<double>>;

// Each weight is multiplied by its own 1 + u/4, with u uniform in (−1, 1).
WeightDraws perturb_weights(const std::vector<double>& weights, std::size_t draws, std::uint64_t seed);
// As many metrics as there are, drawn with replacement. Each counts with its weight as often as it was drawn.
WeightDraws resample_metrics(const std::vector<double>& weights, std::size_t draws, std::uint64_t seed);

// Ranks the items by the weighted mean of their terms, or the weighted sum, lowest first, once for each draw. Gives the
// (1 − level)/2 and (1 + level)/2 quantiles of each item's rank, rounded outwards. A tie reaches from its first place
// to its last. A draw does not count for an item that has none of its metrics. Throws Cancelled.
std::vector<RankRange> rank_quantiles(const Terms& terms, bool is_sum, const WeightDraws& draws, double level,
                                      const Progress& progress);

}  // namespace rankscope
