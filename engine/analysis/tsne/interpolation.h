#pragma once

#include <cmath>
#include <limits>
#include <span>

#include <glm/vec2.hpp>

#include "engine/analysis/neighbours/neighbours.h"

// Places for shapes that t-SNE has not seen, among those that it has.
namespace rankscope {

inline constexpr glm::vec2 no_place(std::numeric_limits<float>::quiet_NaN());
inline bool is_missing(glm::vec2 point) { return std::isnan(point.x); }

// The distance between neighbouring points, were they spread evenly over a disc of the layout's radius.
float layout_spacing(std::span<const glm::vec2> points);

inline constexpr std::size_t most_guides = 8;  // further neighbours would pull a point out of its cluster

// A place among the guides: the places of a shape's nearest neighbours, from 1 to `most_guides` and nearest first.
// They often lie in several parts of the layout, where their mean would fall in a gap, so this is the mean of the
// group that has the most weight.
glm::vec2 place_among(std::span<const glm::vec2> guides, float spacing);

// Gives each point that is missing a place among its neighbours. At least one point must have a place.
void place_missing_points(std::span<glm::vec2> points, const NeighbourGraph& graph, const Progress& progress);

}  // namespace rankscope
