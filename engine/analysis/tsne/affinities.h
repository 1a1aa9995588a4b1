#pragma once

#include <bit>
#include <span>
#include <vector>

#include "engine/analysis/neighbours/neighbours.h"

namespace rankscope {

// Packs a column and its weight into 32 bits, since the attraction waits for memory more than for arithmetic. The
// weight gets the bits that the column leaves: four of exponent, and eight more among a million points.
class LinkCode {
 public:
  static constexpr float least_weight = 0x1p-14F;
  static constexpr int weight_shift = 5;  // a float's sign, and the half of its exponent that is left out
  static constexpr auto least_weight_bits = std::bit_cast<std::uint32_t>(least_weight);

  explicit LinkCode(std::size_t columns = 0) : column_mask_(std::bit_ceil(std::max<std::size_t>(columns, 64)) - 1) {}

  std::uint32_t column_mask() const { return column_mask_; }
  // For weights from `least_weight` to 2.
  std::uint32_t pack(std::uint32_t column, float weight) const {
    const std::uint32_t bits = (std::bit_cast<std::uint32_t>(weight) - least_weight_bits) << weight_shift;
    return with_column(bits + column_mask_ / 2, column);
  }
  std::uint32_t with_column(std::uint32_t link, std::uint32_t column) const { return (link & ~column_mask_) | column; }
  std::uint32_t column_of(std::uint32_t link) const { return link & column_mask_; }
  float weight_of(std::uint32_t link) const {
    return std::bit_cast<float>(((link & ~column_mask_) >> weight_shift) + least_weight_bits);
  }

 private:
  std::uint32_t column_mask_;
};

// t-SNE's joint probabilities P (van der Maaten and Hinton, 2008): a sparse, symmetric matrix that sums to 1.
struct Affinities {
  // Rows are padded to a multiple of this with links to their own point, which exert no force.
  static constexpr std::size_t row_multiple = 8;

  LinkCode code;
  std::vector<std::size_t> row_begin = {0};
  std::vector<std::uint32_t> links;

  std::size_t size() const { return row_begin.size() - 1; }
  // A link's weight is p(j | i) + p(i | j), and this times that is P(i, j).
  float unit() const { return 0.5F / static_cast<float>(size()); }
  std::span<const std::uint32_t> row(std::size_t index) const {
    return {links.data() + row_begin[index], links.data() + row_begin[index + 1]};
  }
};

// At most a third of the other points, so that small data still has near and far, and at least 1.
double usable_perplexity(double wanted, std::size_t point_count);

// Gaussian weights over one point's neighbours that sum to 1, as wide as gives them this perplexity.
void conditional_probabilities(std::span<const Neighbour> nearest_first, double perplexity,
                               std::span<float> probabilities);

Affinities make_affinities(const NeighbourGraph& graph, double perplexity, const Progress& progress);

// The same matrix, with point order[i] as point i.
Affinities reordered(const Affinities& affinities, std::span<const std::uint32_t> order, const Progress& progress);

}  // namespace rankscope
