#pragma once

#include <optional>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/neighbours.h"

// Where t-SNE starts: one point for each shape.
namespace rankscope {

// The shapes' first two principal components, shrunk to a speck and shaken by the seed. Starting from these rather
// than at random keeps the layout from tearing, and gives it about the same orientation for every seed.
std::vector<glm::vec2> fresh_layout(const Trajectories& trajectories, std::uint64_t seed);

// Each shape where its items were in `earlier` (by item; NaN for those that had no place), and new shapes beside their
// nearest neighbours. None if fewer than half of the shapes had a place: there is then little to preserve.
std::optional<std::vector<glm::vec2>> continued_layout(const Trajectories& trajectories, const NeighbourGraph& graph,
                                                       std::span<const glm::vec2> earlier, std::uint64_t seed);

}  // namespace rankscope
