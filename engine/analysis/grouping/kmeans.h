#pragma once

#include "engine/analysis/grouping/centre_kernel.h"
#include "engine/core/progress.h"
#include "engine/core/task_pool.h"

namespace rankscope {

using GroupIndex = std::uint8_t;

// Rows in groups. A group may be empty.
struct Partition {
  Rows centres;
  std::vector<GroupIndex> group_of;
  std::vector<float> squared;  // by row: to its centre
  double cost = 0;             // the sum of those
};

// The mean of each column's known values, or 0 if it has none.
std::vector<float> column_means(const Rows& rows);

// By group. Where none of a group's rows is known, its mean is `fallback`.
Rows group_means(const Rows& rows, std::span<const GroupIndex> group_of, std::size_t groups,
                 std::span<const float> fallback);

// Lloyd's k-means from these centres, until at most `settled_moves` rows change group in a round. Unknown values add
// nothing to a distance or a mean. The result does not depend on the pool's threads. Throws Cancelled.
Partition settle_centres(const Rows& rows, Rows centres, std::span<const float> fallback, std::size_t settled_moves,
                         TaskPool& pool, const Progress& progress);

// Over the columns that are known to both.
double squared_between(std::span<const float> row, std::span<const float> mean);

}  // namespace rankscope
