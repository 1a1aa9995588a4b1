#pragma once

#include <cstddef>
#include <span>

namespace rankscope {

// Neighbours' lists lie all over a graph that is far larger than the cache, and asking for several at once hides the
// wait.
template <typename Element>
void prefetch(std::span<Element> elements) {
  constexpr std::size_t cache_line = 64;
  for (std::size_t at = 0; at < elements.size(); at += cache_line / sizeof(Element)) __builtin_prefetch(&elements[at]);
}

}  // namespace rankscope
