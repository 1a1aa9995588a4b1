#pragma once

#include <cstddef>
#include <vector>

namespace rankscope {

// Has the system map this memory now, on all threads and in huge pages. One page fault at a time, loading is slower by
// the figure in docs/performance.md.
void map_pages(void* begin, std::size_t bytes);

// A vector with this allocator leaves new numbers unset when it is resized, for several threads to fill.
template <typename Value>
struct UnsetAllocator : std::allocator<Value> {
  template <typename Other>
  struct rebind {                         // NOLINT(readability-identifier-naming): the standard's name
    using other = UnsetAllocator<Other>;  // NOLINT(readability-identifier-naming)
  };
  void construct(Value* /*place*/) {}
  void construct(Value* place, Value value) { *place = value; }
};

template <typename Value>
using UnsetVector = std::vector<Value, UnsetAllocator<Value>>;

// For room that is about to be filled.
template <typename Buffer>
void reserve_large(Buffer& buffer, std::size_t count) {
  buffer.reserve(count);
  map_pages(buffer.data(), count * sizeof(*buffer.data()));
}

template <typename Value>
std::vector<Value> large_vector(std::size_t count, Value value = {}) {
  std::vector<Value> values;
  reserve_large(values, count);
  values.resize(count, value);
  return values;
}

template <typename Value>
std::vector<Value> large_copy(const std::vector<Value>& source) {
  std::vector<Value> values;
  reserve_large(values, source.size());
  values.assign(source.begin(), source.end());
  return values;
}

}  // namespace rankscope
