#pragma once

#include <cstddef>
#include <numbers>
#include <numeric>

namespace rankscope {

// Steps of this length through a list, wrapping at its end, reach every element once, and any beginning of that order
// is a fair sample. Those of the golden ratio spread most evenly; they must share no factor with the size.
inline std::size_t scattering_stride(std::size_t list_size) {
  auto stride = static_cast<std::size_t>(static_cast<double>(list_size) / std::numbers::phi);
  while (std::gcd(stride, list_size) > 1) ++stride;
  return stride;
}

// A part of a list, in its own order or in the scattered one.
struct Slice {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool is_scattered = false;

  template <typename Visit>
  void for_each(std::size_t list_size, const Visit& visit) const {
    if (begin >= end) return;
    const std::size_t stride = is_scattered ? scattering_stride(list_size) : 1;
    std::size_t place = begin * stride % list_size;
    for (std::size_t turn = begin; turn < end; ++turn) {
      visit(place);
      place += stride;
      if (place >= list_size) place -= list_size;
    }
  }
};

}  // namespace rankscope
