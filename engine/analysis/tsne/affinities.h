#pragma once

#include <span>
#include <vector>

#include "engine/analysis/neighbours/neighbours.h"

namespace rankscope {

// t-SNE's joint probabilities P (van der Maaten and Hinton, 2008): a sparse, symmetric matrix that sums to 1.
struct Affinities {
  // Rows are padded with zero weights to a multiple of this, so that the SIMD loop has no remainder.
  static constexpr std::size_t row_multiple = 8;

  std::vector<std::size_t> row_begin = {0};
  std::vector<std::uint32_t> columns;
  std::vector<float> weights;

  std::size_t size() const { return row_begin.size() - 1; }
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
