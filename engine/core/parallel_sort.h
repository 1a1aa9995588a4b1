#pragma once

#include <algorithm>
#include <vector>

#include "engine/core/task_pool.h"

namespace rankscope {

// std::sort on all threads. The pieces depend on the size alone, so equal values end in one order at any thread count.
template <typename Value, typename Less>
void sort_in_parallel(std::vector<Value>& values, Less less) {
  constexpr std::size_t piece = 16'384;
  const auto at = [&](std::size_t index) { return values.begin() + std::min(index, values.size()); };
  for_each_chunk(values.size(), piece,
                 [&](std::size_t begin, std::size_t end) { std::sort(at(begin), at(end), less); });
  for (std::size_t sorted = piece; sorted < values.size(); sorted *= 2) {
    for_each_chunk(values.size(), 2 * sorted, [&](std::size_t begin, std::size_t end) {
      std::inplace_merge(at(begin), at(begin + sorted), at(end), less);
    });
  }
}

}  // namespace rankscope
