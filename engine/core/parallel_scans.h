#pragma once

#include <atomic>

#include "engine/core/task_pool.h"

// Passes over arrays of millions, which one thread would take milliseconds to fetch from memory.
namespace rankscope {

inline constexpr std::size_t scan_chunk = std::size_t{1} << 17;

// Calls visit(index) for each index below `count`, in any order.
template <typename Visit>
void for_each_index(std::size_t count, Visit visit) {
  for_each_chunk(count, scan_chunk, [&](std::size_t begin, std::size_t end) {
    const Visit own = visit;  // a local, whose captures no store can change
    for (std::size_t index = begin; index < end; ++index) own(index);
  });
}

// How many of the indices below `count` pass the test. A simple test is compiled to vector instructions.
template <typename Test>
std::size_t count_indices(std::size_t count, Test test) {
  std::atomic<std::size_t> total = 0;
  for_each_chunk(count, scan_chunk, [&](std::size_t begin, std::size_t end) {
    constexpr std::size_t block = 64;  // a fixed length lets the compiler use vector instructions
    unsigned own = 0;
    for (; begin + block <= end; begin += block) {
      for (std::size_t at = 0; at < block; ++at) own += static_cast<unsigned>(test(begin + at));
    }
    for (; begin < end; ++begin) own += static_cast<unsigned>(test(begin));
    total += own;
  });
  return total;
}

template <typename Values, typename Value>
std::size_t count_equal(const Values& values, Value value) {
  return count_indices(values.size(), [value, all = values.data()](std::size_t index) { return all[index] == value; });
}

// From any thread. It writes only once, so that threads do not take the flag's cache line from each other.
inline void raise_flag(char& flag) {
  if (const std::atomic_ref shared(flag); shared.load(std::memory_order_relaxed) == 0)
    shared.store(1, std::memory_order_relaxed);
}

}  // namespace rankscope
