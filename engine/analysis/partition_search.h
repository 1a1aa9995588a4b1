#pragma once

#include "engine/analysis/kmeans.h"

// Lloyd's k-means stops at the first partition that it cannot improve, which differs from start to start. These search
// among many such partitions, so that every seed finds about the same one. Each throws Cancelled.
namespace rankscope {

// The best ones that were found, best first. They have fewer groups if the rows have fewer distinct values.
std::vector<Partition> search_partitions(const Rows& rows, std::size_t groups, std::uint64_t seed, TaskPool& pool,
                                         const Progress& progress);

// The number of groups, up to `most`, after which one more explains little.
std::size_t choose_group_count(const Rows& rows, std::size_t most, TaskPool& pool, const Progress& progress);

}  // namespace rankscope
