#include "tests/support/failing_allocator.h"

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#include <omp.h>

namespace {

std::atomic<std::size_t> least_failing_bytes = SIZE_MAX;

}  // namespace

void* operator new(std::size_t bytes) {
  const bool fails = bytes >= least_failing_bytes && omp_get_level() > 0;
  void* const block = fails ? nullptr : std::malloc(bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }

namespace rankscope::testing {

NoMemoryInParallel::NoMemoryInParallel(std::size_t least_bytes) { least_failing_bytes = least_bytes; }
NoMemoryInParallel::~NoMemoryInParallel() { least_failing_bytes = SIZE_MAX; }

}  // namespace rankscope::testing
