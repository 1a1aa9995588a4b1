#pragma once

#include <span>
#include <vector>

#include "engine/core/progress.h"
#include "engine/statistics/rank_range.h"

namespace rankscope {

// Simultaneous confidence sets for the ranks of `scores`, of which the highest is first (Mogstad, Romano, Shaikh and
// Wilhelm, 2024), with Holm's critical value. An item whose standard error is a hole has no set, and is told apart from
// no other. It takes memory in proportion to the items. Throws Cancelled.
std::vector<RankRange> rank_sets(std::span<const double> scores, std::span<const double> errors, double level,
                                 const Progress& progress);

}  // namespace rankscope
