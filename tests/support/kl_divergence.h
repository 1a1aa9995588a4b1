#pragma once

#include <cmath>

#include <glm/geometric.hpp>

#include "engine/analysis/tsne/affinities.h"

namespace rankscope {

// KL(P ‖ Q), summed over all pairs in double precision: the measure of a layout's quality. Lower is better.
inline double kl_divergence(const Affinities& affinities, std::span<const glm::vec2> points) {
  const auto similarity = [&](std::size_t i, std::size_t j) {
    const glm::dvec2 offset = glm::dvec2(points[i]) - glm::dvec2(points[j]);
    return 1 / (1 + glm::dot(offset, offset));
  };
  double total_similarity = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) total_similarity += 2 * similarity(i, j);
  }
  double divergence = 0;
  for (std::size_t row = 0; row < affinities.size(); ++row) {
    for (const std::uint32_t link : affinities.row(row)) {
      const std::uint32_t column = affinities.code.column_of(link);
      const double p = affinities.unit() * affinities.code.weight_of(link);
      if (column != row) divergence += p * std::log(p * total_similarity / similarity(row, column));
    }
  }
  return divergence;
}

}  // namespace rankscope
