#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace rankscope {

// Vectors of one length, one after another. A value that is unknown is NaN.
struct Rows {
  std::size_t width = 1;
  std::vector<float> values;

  std::size_t count() const { return values.size() / width; }
  std::span<float> operator[](std::size_t row) { return std::span(values).subspan(row * width, width); }
  std::span<const float> operator[](std::size_t row) const { return std::span(values).subspan(row * width, width); }
};

// Centres side by side, one to a SIMD lane.
struct PackedCentres {
  static constexpr std::size_t block = 8;  // floats in an AVX2 vector

  explicit PackedCentres(const Rows& centres);

  std::size_t stride;         // their number, rounded up to whole blocks
  std::vector<float> values;  // [column][centre]
};

// Sets squared[i × stride + c] to the squared distance from rows[which[i]] to centre c, over the row's known values.
// A pair gives the same bits whatever else is in the call.
void squared_to_centres(const Rows& rows, std::span<const std::uint32_t> which, const PackedCentres& centres,
                        std::span<float> squared);

}  // namespace rankscope
