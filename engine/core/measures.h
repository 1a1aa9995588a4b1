#pragma once

#include <algorithm>
#include <vector>

#include <sys/resource.h>

namespace rankscope {

// By nearest rank. There must be a value.
inline double percentile(std::vector<double> values, std::size_t percent) {
  std::sort(values.begin(), values.end());
  return values[(values.size() * percent + 99) / 100 - 1];
}

// The most that this process has had resident.
inline long peak_memory_mib() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss / 1024;
}

}  // namespace rankscope
