#pragma once

#include <cstddef>

namespace rankscope::testing {

// While it lives, `new` fails inside OpenMP regions, on every thread, for blocks of at least `least_bytes`.
// A test program that uses it links failing_allocator.
class NoMemoryInParallel {
 public:
  explicit NoMemoryInParallel(std::size_t least_bytes);
  NoMemoryInParallel(const NoMemoryInParallel&) = delete;
  NoMemoryInParallel& operator=(const NoMemoryInParallel&) = delete;
  ~NoMemoryInParallel();
};

}  // namespace rankscope::testing
