#pragma once

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

namespace rankscope {

// The values at these places, in the places' order.
template <typename Values>
auto picked(const Values& values, std::span<const std::uint32_t> places) {
  std::vector<std::ranges::range_value_t<Values>> result(places.size());
  std::ranges::transform(places, result.begin(), [&](std::uint32_t place) { return values[place]; });
  return result;
}

}  // namespace rankscope
