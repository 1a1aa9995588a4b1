#pragma once

#include <array>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

#include "engine/analysis/dtw/trajectories.h"
#include "engine/core/random.h"

// An outline is a shape resampled to a few steps. Outlines are plain vectors, so they give cheap first guesses at
// what DTW will find.
namespace rankscope {

inline constexpr std::size_t outline_steps = 12;  // enough to tell rough shapes apart, and few enough to be cheap
using Outline = std::array<double, outline_steps>;

// By shape, with their mean subtracted.
std::vector<Outline> make_outlines(const Trajectories& trajectories);

// Each outline's first two principal components.
std::vector<glm::vec2> principal_components(std::vector<Outline> outlines);

// The shapes in an order that tends to keep similar ones together: halved again and again across random directions.
std::vector<ShapeIndex> rough_order(std::span<const Outline> outlines, Random& random);

}  // namespace rankscope
