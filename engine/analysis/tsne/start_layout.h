#pragma once

#include <optional>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/neighbours/neighbours.h"

// Where t-SNE starts: one point for each shape.
namespace rankscope {

// The shapes' first two principal components, shrunk to a speck and shaken by the seed. Starting from these rather
// than at random keeps the layout from tearing, and gives it about the same orientation for every seed.
std::vector<glm::vec2> fresh_layout(const Trajectories& trajectories, std::uint64_t seed);

// Each shape where its items were in `earlier` (by item), with NaN for items and shapes that had no place. None if
// fewer than half of the shapes had a place: there is then little to preserve.
std::optional<std::vector<glm::vec2>> earlier_places(const Trajectories& trajectories,
                                                     std::span<const glm::vec2> earlier);

// Those places, with new shapes beside their nearest neighbours.
std::vector<glm::vec2> continued_layout(std::span<const glm::vec2> places, const NeighbourGraph& graph,
                                        std::uint64_t seed);

// Shakes the points by too little to be seen. Those that start at one spot might otherwise never part.
void part_coincident_points(std::span<glm::vec2> points, std::uint64_t seed);

}  // namespace rankscope
