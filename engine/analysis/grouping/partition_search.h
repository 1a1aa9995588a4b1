#pragma once

#include "engine/analysis/grouping/kmeans.h"
#include "engine/core/random.h"

// Lloyd's k-means stops at the first partition that it cannot improve, which differs from start to start. These search
// among many such partitions, from starts that are always the same. Each throws Cancelled.
namespace rankscope {

// The best ones that were found, best first. They have fewer groups if the rows have fewer distinct values.
std::vector<Partition> search_partitions(const Rows& rows, std::size_t groups, TaskPool& pool,
                                         const Progress& progress);
// The best of a few starts, on the calling thread: for the many groupings that put another one to the test.
Partition quick_partition(const Rows& rows, std::size_t groups, Random& random, const Progress& progress);

// The number of groups, up to `most`, after which one more explains little.
std::size_t choose_group_count(const Rows& rows, std::size_t most, TaskPool& pool, const Progress& progress);

}  // namespace rankscope
