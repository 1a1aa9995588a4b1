#pragma once

#include "engine/data/dataset.h"

namespace rankscope {

// A part of a dataset. Each list is in the dataset's order.
struct DataPart {
  std::vector<ItemIndex> items;
  std::vector<std::uint32_t> metrics;  // never empty
  std::vector<std::uint32_t> attributes;
  // Pairs of attribute and code that stay although none of those items has them.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> codes;
};

// Only that part, with every step. Its items keep the ranks that they have among all, under any of its metrics and any
// weights. A league keeps its matches only if it keeps all its teams and metrics.
Dataset subset_of(const Dataset& dataset, const DataPart& part);

// Without the entries, items, steps and metrics that have no value, as if they had never been there. It has no default
// metrics if none of them has a value.
Dataset without_empty_parts(const Dataset& dataset);

// Whether the two have the same items, steps, columns and values.
bool has_same_data(const Dataset& a, const Dataset& b);

}  // namespace rankscope
