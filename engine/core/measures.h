#pragma once

#include <algorithm>
#include <vector>

#include <sys/resource.h>

namespace rankscope {

// By nearest rank. There must be a value.
inline double percentile(std::vector<double> values, std::size_t percent) {
  const auto wanted = values.begin() + static_cast<std::ptrdiff_t>((values.size() * percent + 99) / 100 - 1);
  std::ranges::nth_element(values, wanted);
  return *wanted;
}

// Of an even number of values, the lower of the middle two.
inline double lower_median(std::vector<double> values) { return percentile(std::move(values), 50); }

// The most that this process has had resident.
inline long peak_memory_mib() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss / 1024;
}

}  // namespace rankscope
