#pragma once

#include <algorithm>
#include <vector>

namespace rankscope {

// Of an even number of values, the lower of the middle two. There must be one.
inline double lower_median(std::vector<double> values) {
  const auto middle = values.begin() + (std::ssize(values) - 1) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

}  // namespace rankscope
